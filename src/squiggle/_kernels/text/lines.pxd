# Putting each stroke of a level page on a line, by where it lies and hardly by when it was drawn.
#
# A sweep from left to right strings the letters' bodies into lines. A line that runs along a longer one is part of it.
# Dots and bars then go to the nearest line. What is near to none is smaller writing, for the next round.

from libc.math cimport INFINITY, fabs

from ..common.affine cimport Point
from ..common.box cimport height_of, middle_of, width_of
from ..common.buffer cimport Buffer, reserve
from .constants cimport (
    ACCENT_REACH, ACCENT_SHARE, ACCENT_SLANT, BODY_SHARE, CLEAR_GAP, FAR_COST, FLAT_SHARE, FULL_LINE, FULL_REACH,
    LEAST_HEIGHT, LINE_FOLLOW, LINE_REACH, LINE_ROUNDS, MARK_REACH, MERGE_REACH, OFF_LINE, ORDER_BONUS, SMALL_GAP,
    SMALL_RUN, SMOOTHED_BODIES,
)
from ..common.sorting cimport Keyed, sort_keyed
from .strokes cimport Stroke, gap_across, is_simple, stature_of, usual_height

cdef enum:
    NO_LINE = -1


cdef struct Band:  # a line while it is being found
    double middle, height  # at its right end during the sweep; afterwards `height` is its bodies' mean
    double right
    double width  # of all its bodies together
    double stature  # its bodies' mean height too, but with no floor at the page's
    int first, count  # its bodies, in `Page.bodies`
    int merged  # the band that it is part of, or itself


cdef struct Page:
    const Stroke* strokes
    int count, band_count, body_count
    Band* bands
    Point* bodies  # their middles, by band and then from left to right
    Keyed* by_x
    Keyed* keys
    int* band_of  # each stroke


cdef inline int continued_band(const Page* page, int first_band, const Stroke* stroke, double height) noexcept nogil:
    cdef Point middle = middle_of(stroke.body)
    cdef double least = INFINITY, offset
    cdef const Band* band
    cdef int best = NO_LINE, i
    for i in range(first_band, page.band_count):
        band = page.bands + i
        offset = fabs(middle.y - band.middle) / max(band.height, height_of(stroke.body), height)
        if offset < LINE_REACH:
            offset += min(FAR_COST * (middle.x - band.right) / height, LINE_REACH / 2)
            if offset < least:
                least, best = offset, i
    return best


cdef inline bint is_body(const Stroke* stroke, double least) noexcept nogil:
    """A low stroke is a dot or a bar. So may be a slanting one that is rather higher, as an accent is."""
    if is_simple(stroke) and width_of(stroke.box) > ACCENT_SLANT * height_of(stroke.box):
        least *= ACCENT_SHARE / BODY_SHARE
    return height_of(stroke.body) >= least


cdef inline void sweep_bodies(Page* page, double height, double least_body) noexcept nogil:
    cdef int first_band = page.band_count, swept = 0, chosen, number, i
    cdef const Stroke* stroke
    cdef Band* band
    cdef double share
    for i in range(page.count):
        number = page.by_x[i].number
        stroke = page.strokes + number
        if page.band_of[number] != NO_LINE or not is_body(stroke, least_body):
            continue
        chosen = continued_band(page, first_band, stroke, height)
        if chosen == NO_LINE:
            chosen, page.band_count = page.band_count, page.band_count + 1
            page.bands[chosen] = Band(0, 0, 0, 0, 0, 0, 0, chosen)
        band = page.bands + chosen
        band.count += 1
        share = max(LINE_FOLLOW, 1.0 / band.count)
        band.middle += share * (middle_of(stroke.body).y - band.middle)
        band.height += share * (height_of(stroke.body) - band.height)
        band.right, page.band_of[number] = middle_of(stroke.body).x, chosen
        page.keys[swept].number, swept = number, swept + 1
    for i in range(first_band, page.band_count):
        band = page.bands + i
        band.first, page.body_count = page.body_count, page.body_count + band.count
        band.count, band.height = 0, 0
    for i in range(swept):
        stroke, band = page.strokes + page.keys[i].number, page.bands + page.band_of[page.keys[i].number]
        page.bodies[band.first + band.count] = middle_of(stroke.body)
        band.count, band.width = band.count + 1, band.width + width_of(stroke.box)
        band.height += (max(height_of(stroke.body), height) - band.height) / band.count
        band.stature += (max(height_of(stroke.body), LEAST_HEIGHT) - band.stature) / band.count


cdef inline Point offset_from(const Page* page, const Band* band, Point p) noexcept nogil:
    """Return how far a point is from the band's nearest body along it, and below its middle there, in its heights."""
    cdef const Point* bodies = page.bodies + band.first
    cdef int low = 0, high = band.count - 1, i
    cdef double total = 0
    while low < high:
        i = (low + high) // 2
        if bodies[i].x + bodies[i + 1].x < 2 * p.x:
            low = i + 1
        else:
            high = i
    cdef double along = fabs(p.x - bodies[low].x)
    low, high = max(low - SMOOTHED_BODIES, 0), min(low + SMOOTHED_BODIES + 1, band.count)
    for i in range(low, high):
        total += bodies[i].y
    return Point(along / band.height, (p.y - total / (high - low)) / band.height)


cdef inline double share_of_reach(Point offset, double reach) noexcept nogil:
    """A quote or a comma stands clear of the letters beside it, where the next line runs under them."""
    cdef double clear = min(max(2 * offset.x / CLEAR_GAP - 1, 0.0), 1.0)
    return fabs(offset.y) / (reach + clear * (MARK_REACH - reach))


cdef inline void merge_bands(Page* page, int first_band) noexcept nogil:
    """Each goes to a longer one, or to an earlier one as long, so no chain of them is a circle."""
    cdef Band* band
    cdef const Band* other
    cdef double least, total, reach
    cdef int i, j, body
    for i in range(first_band, page.band_count):
        band, least = page.bands + i, 1
        for j in range(first_band, page.band_count):
            other, total = page.bands + j, 0
            if other.count > band.count or (other.count == band.count and j < i):
                reach = MERGE_REACH  # and less for a whole line of smaller writing, which may lie nearer
                if band.count >= SMALL_RUN:
                    reach *= (1 + min(band.stature / other.stature, 1.0)) / 2
                if band.width > FULL_LINE * band.height:
                    reach = min(reach, FULL_REACH)
                for body in range(band.first, band.first + band.count):
                    total += share_of_reach(offset_from(page, other, page.bodies[body]), reach) / band.count
                    if total >= least:
                        break
                if total < least:
                    least, band.merged = total, j
    for i in range(first_band, page.band_count):
        band = page.bands + i
        while page.bands[band.merged].merged != band.merged:
            band.merged = page.bands[band.merged].merged


cdef inline bint is_off_line(const Page* page, int number) noexcept nogil:
    """Say whether a mark lies above or below the letters of the band that it was given."""
    cdef int band = page.band_of[number]
    cdef Point middle = middle_of(page.strokes[number].body)
    return band != NO_LINE and fabs(offset_from(page, page.bands + band, middle).y) > OFF_LINE


cdef inline bint follows_closely(const Stroke* a, const Stroke* b) noexcept nogil:
    cdef double size = max(stature_of(a), stature_of(b))
    return gap_across(a.box, b.box) < SMALL_GAP * size and fabs(middle_of(a.body).y - middle_of(b.body).y) < 2 * size


cdef inline void free_small_writing(Page* page, int marks) noexcept nogil:
    """Take back each long, close run of the marks in `keys`: it is small writing beside a heading, and not its dots."""
    cdef int first = 0, end, outside, number, i
    while first < marks:
        end, outside = first + 1, is_off_line(page, page.keys[first].number)
        while end < marks:
            number = page.keys[end].number
            if not follows_closely(page.strokes + page.keys[end - 1].number, page.strokes + number):
                break
            end, outside = end + 1, outside + is_off_line(page, number)
        if outside >= SMALL_RUN and 2 * outside > end - first:
            for i in range(first, end):
                page.band_of[page.keys[i].number] = NO_LINE
        first = end


cdef inline void place_marks(Page* page, int first_band) noexcept nogil:
    cdef Point offset
    cdef double least, cost, reach
    cdef int marks = 0, number, before, i
    for number in range(page.count):
        if page.band_of[number] != NO_LINE:
            continue
        least, before = INFINITY, page.band_of[number - 1] if number else NO_LINE
        for i in range(first_band, page.band_count):
            offset = offset_from(page, page.bands + i, middle_of(page.strokes[number].body))
            cost = fabs(offset.y) + min(FAR_COST * offset.x, MARK_REACH)
            if before != NO_LINE and page.bands[before].merged == page.bands[i].merged:
                cost -= ORDER_BONUS
            reach = MARK_REACH + height_of(page.strokes[number].body) / page.bands[i].height * ACCENT_REACH
            if -reach < offset.y < MARK_REACH and cost < least:
                least, page.band_of[number] = cost, i
        page.keys[marks].number, marks = number, marks + 1
    free_small_writing(page, marks)


cdef inline void find_bands(Page* page) noexcept nogil:
    cdef int left, first_band, attempt, i
    cdef double height
    cdef bint has_body
    for attempt in range(LINE_ROUNDS):
        left, has_body, first_band = 0, False, page.band_count
        for i in range(page.count):
            if page.band_of[i] == NO_LINE:
                page.keys[left], left = Keyed(stature_of(page.strokes + i), i), left + 1
        if not left:
            return
        height = usual_height(page.keys, left)
        for i in range(left):
            has_body = has_body or is_body(page.strokes + page.keys[i].number, BODY_SHARE * height)
        if not has_body:  # dots and bars alone, as in a lone colon or =
            sweep_bodies(page, 2 * height / FLAT_SHARE, 0)
        elif attempt == LINE_ROUNDS - 1:  # every stroke must end on some line
            sweep_bodies(page, height, 0)
        else:
            sweep_bodies(page, height, BODY_SHARE * height)
        merge_bands(page, first_band)
        place_marks(page, first_band)


cdef inline bint find_lines(const Stroke* strokes, int count, Buffer* memory, Keyed* by_line) noexcept nogil:
    """Fill `by_line` with the strokes' numbers, keyed and sorted by their lines from the top down."""
    if not reserve(memory, count * (sizeof(Band) + sizeof(Point) + sizeof(Keyed) + sizeof(int))):
        return False
    cdef Page page
    cdef Band* band
    cdef int i
    page.strokes, page.count, page.band_count, page.body_count, page.keys = strokes, count, 0, 0, by_line
    page.bands = <Band*>memory.data
    page.bodies = <Point*>(page.bands + count)
    page.by_x = <Keyed*>(page.bodies + count)
    page.band_of = <int*>(page.by_x + count)
    for i in range(count):
        page.by_x[i], page.band_of[i] = Keyed(middle_of(strokes[i].body).x, i), NO_LINE
    sort_keyed(page.by_x, count)
    find_bands(&page)
    cdef Keyed* by_y = page.by_x
    for i in range(page.band_count):
        band = page.bands + i
        by_y[i] = Keyed(page.bodies[band.first].y + page.bodies[band.first + band.count // 2].y, i)
    sort_keyed(by_y, page.band_count)
    for i in range(page.band_count):
        page.bands[by_y[i].number].middle = i
    for i in range(count):
        by_line[i] = Keyed(page.bands[page.bands[page.band_of[i]].merged].middle, i)
    sort_keyed(by_line, count)
    return True
