# From the chosen shapes to the page's items. The other strokes are grouped into blocks, each with the shape that it
# lies in or labels, and each arrow or line gets the items at its ends.

from libc.math cimport INFINITY

from ..common.affine cimport Point, point
from ..common.box cimport Box, around, boxes_meet, height_of, middle_of, overlap_of, squared_box_gap, widened
from ..common.path cimport Path, closest_on, distance_to_path
from ..common.vectors cimport squared
from .constants cimport *
from .ends cimport Joint, attach, find_joint, find_junction, halfway_along, runs_alongside, writing_ahead
from .neighbours cimport shapes_near, strokes_near
from .nesting cimport loop_round, node_of
from .page cimport Candidate, Page, is_course, is_loop, outline_of
from .strokes cimport Stroke


cdef struct Item:
    int shape  # a candidate, or -1 for a block
    int first  # of its strokes
    int[2] ends  # items, or -1
    int owner  # likewise
    Box box


cdef inline Item* items_of(const Page* page) noexcept nogil:
    return <Item*>page.items.data


cdef inline int first_in_block(Stroke* strokes, int stroke) noexcept nogil:
    while strokes[stroke].block != stroke:
        strokes[stroke].block = strokes[strokes[stroke].block].block
        stroke = strokes[stroke].block
    return stroke


cdef inline void merge_blocks(Page* page, int number, int other) noexcept nogil:
    cdef int one = first_in_block(page.strokes, number), another = first_in_block(page.strokes, other)
    page.strokes[max(one, another)].block = min(one, another)


cdef inline bint continues_line(const Page* page, int before, int number) noexcept nogil:
    """Say whether a stroke begins the next word after a wide space, as in a title. Labels have a shape near them."""
    cdef const Stroke* last = page.strokes + before
    cdef const Stroke* stroke = page.strokes + number
    cdef double height = max(stroke.about.height, min(stroke.stature, last.stature))
    cdef double gap = stroke.box.low.x - last.box.high.x
    cdef Box both = around(last.box, stroke.box), shape
    cdef int[MOST_NEAR] near
    cdef int k
    if last.shape >= 0 or last.loop != stroke.loop or not 0 < gap < WIDEST_SPACE * height:
        return False
    if overlap_of(last.box, stroke.box).y < -height / 2:
        return False
    for k in range(shapes_near(page, number, widened(both, height), near)):
        shape = page.candidates[near[k]].box
        if height_of(shape) > height and boxes_meet(shape, widened(both, height)):
            return False
    return True


cdef inline void join_blocks(Page* page, int number) noexcept nogil:
    """Put a stroke of writing in one block with those that are near it, and in the same loop."""
    cdef const Stroke* stroke = page.strokes + number
    cdef const Stroke* other
    cdef double height = max(stroke.about.height, stroke.stature)
    cdef Point overlap
    cdef int[MOST_NEAR] near
    cdef int k
    if stroke.shape >= 0:
        return
    for k in range(strokes_near(page, number, widened(stroke.box, WORD_GAP * height), near)):
        other = page.strokes + near[k]
        if other.shape >= 0 or other.loop != stroke.loop:
            continue
        overlap = overlap_of(stroke.box, other.box)
        height = max(stroke.about.height, min(stroke.stature, other.stature))
        if -overlap.x < WORD_GAP * height and -overlap.y < LINE_GAP * height:
            merge_blocks(page, number, near[k])
    for k in range(max(number - LATE_MARKS - 1, 0), number):
        if first_in_block(page.strokes, k) != first_in_block(page.strokes, number) and continues_line(page, k, number):
            merge_blocks(page, number, k)


cdef inline int number_items(Page* page) noexcept nogil:
    """Give each stroke its item, in the order drawn, and return their count."""
    cdef Stroke* stroke
    cdef Item* item
    cdef int* number
    cdef int count = 0, i
    for i in range(page.proposed):
        page.candidates[i].item = -1
    for i in range(page.count):
        stroke = page.strokes + i
        stroke.item, stroke.piled = -1, False  # an item has few questions left, so it may see all the ink near it
        if stroke.shape >= 0:
            number = &page.candidates[stroke.shape].item
        else:
            number = &page.strokes[first_in_block(page.strokes, i)].item
        if number[0] < 0:
            item, number[0], count = items_of(page) + count, count, count + 1
            item.shape, item.ends[0], item.ends[1], item.owner, item.box = stroke.shape, -1, -1, -1, stroke.box
            item.first = i
        stroke.item = number[0]
        items_of(page)[stroke.item].box = around(items_of(page)[stroke.item].box, stroke.box)
    return count


cdef inline double gap_to_box(Path outline, Box box) noexcept nogil:
    cdef Point p = closest_on(outline, middle_of(box))
    return distance_to_path(outline, point(min(max(p.x, box.low.x), box.high.x), min(max(p.y, box.low.y), box.high.y)))


cdef inline int owner_of(const Page* page, const Item* block) noexcept nogil:
    """A block labels the nearest arrow or line in its own loop. Otherwise that loop owns it, or a near one."""
    cdef int loop = loop_round(page, block.first, middle_of(block.box), 0), best = loop, k
    cdef double furthest = LABEL_GAP * page.strokes[block.first].about.height, least = furthest, gap
    cdef const Candidate* shape
    cdef bint label = False
    cdef int[MOST_NEAR] near
    if height_of(block.box) > TALLEST_LABEL * page.strokes[block.first].about.height:
        return page.candidates[node_of(page, loop)].item if loop >= 0 else -1
    for k in range(shapes_near(page, block.first, widened(block.box, least), near)):
        shape = page.candidates + near[k]
        if squared_box_gap(shape.box, block.box) > squared(furthest + shape.size / 4):
            continue
        gap = gap_to_box(outline_of(page, shape), block.box)
        if gap >= furthest:
            continue
        if is_loop(shape):
            if loop < 0 and not label and gap < least:
                best, least = near[k], gap
        elif gap < least or not label:
            if loop_round(page, block.first, halfway_along(outline_of(page, shape)), 0) == loop:
                best, least, label = near[k], gap, True
    return page.candidates[node_of(page, best)].item if best >= 0 else -1


cdef inline int find_end(const Page* page, const Candidate* connector, int end, int* joined) noexcept nogil:
    """Return the item at an end, or -1, and find the candidate that the end is on.

    An end that runs into another arrow or line has the loop at that one's same end, as where two paths merge.
    """
    cdef Joint joint = find_joint(page, connector, end), junction = find_junction(page, connector, end)
    if is_course(connector):  # a rule that passes above a box does not join it, where an arrow's head shows intent
        if joint.shape >= 0 and runs_alongside(page, connector, end, page.candidates + joint.shape):
            joint = Joint(-1, INFINITY)
        if junction.shape >= 0 and runs_alongside(page, connector, end, page.candidates + junction.shape):
            junction = Joint(-1, INFINITY)
    joined[0] = node_of(page, joint.shape)
    if junction.gap < joint.gap - JUNCTION_DOUBT:
        joined[0], joint = junction.shape, find_joint(page, page.candidates + junction.shape, end)
        return page.candidates[node_of(page, joint.shape) if joint.shape >= 0 else junction.shape].item
    if joined[0] >= 0:
        return page.candidates[joined[0]].item
    cdef int stroke = writing_ahead(page, connector, end)
    return page.strokes[stroke].item if stroke >= 0 else -1


cdef inline void relate(Page* page, int number) noexcept nogil:
    """Find an item's owner or its ends."""
    cdef Item* item = items_of(page) + number
    cdef int[2] joined
    cdef int end
    if item.shape < 0:
        item.owner = owner_of(page, item)
        return
    cdef Candidate* shape = page.candidates + item.shape
    if is_loop(shape):
        return
    for end in range(2):
        item.ends[end] = find_end(page, shape, end, joined + end)
    attach(page, shape, joined)
