# Cutting a page into islands, which are tidied apart, so that distant ink sets neither their units nor their order.
#
# Each stroke begins as an island. Two islands merge if the gap between their boxes is under ISLAND_GAP times the
# diagonal of either. That needs no units, and the result does not depend on the order of the merges.

from libc.string cimport memcpy

from ..common.affine cimport Point
from ..common.box cimport Box, around, box_of, diagonal_of, widened
from ..common.box_tree cimport BoxTree, add_box, build_tree, find_boxes, open_tree, release_tree
from ..common.buffer cimport Buffer, release, reserve
from ..ink.points cimport Ink, clear_ink, end_stroke, points_of, reserve_ink, stroke_end, stroke_start, travel_from
from .constants cimport ISLAND_GAP, MERGES


cdef struct Link:  # one for each stroke
    int parent  # an earlier stroke of its island, or itself if it is the first
    int next  # the island's next stroke, or -1, once `list_islands` has run
    Box box  # round the whole island, if this is its first stroke


cdef struct Islands:  # zeroed, it is empty
    Link* links
    int count  # of strokes
    Buffer memory
    BoxTree tree


cdef inline void release_islands(Islands* islands) noexcept nogil:
    release(&islands.memory)
    release_tree(&islands.tree)


cdef inline int first_in_island(Link* links, int stroke) noexcept nogil:
    while links[stroke].parent != stroke:
        links[stroke].parent = links[links[stroke].parent].parent
        stroke = links[stroke].parent
    return stroke


cdef inline bint merge(Link* links, int one, int other) noexcept nogil:
    """Put two strokes in one island. Return whether they were in two."""
    one, other = first_in_island(links, one), first_in_island(links, other)
    links[max(one, other)].parent = min(one, other)
    links[min(one, other)].box = around(links[one].box, links[other].box)
    return one != other


cdef inline bint open_islands(Islands* islands, const Ink* page) noexcept nogil:
    """Make each stroke an island. False means that memory ran out."""
    cdef int first, i
    if not (reserve(&islands.memory, page.strokes * sizeof(Link)) and open_tree(&islands.tree, page.strokes)):
        return False
    islands.links, islands.count = <Link*>islands.memory.data, page.strokes
    for i in range(page.strokes):
        first = stroke_start(page, i)
        islands.links[i] = Link(i, -1, box_of(points_of(page) + first, stroke_end(page, i) - first))
    return True


cdef inline bint merge_near_islands(Islands* islands) noexcept nogil:
    """Return whether any islands merged. They have then grown, so call it again."""
    cdef Link* links = islands.links
    cdef int[MERGES] near
    cdef bint merged = False
    cdef Box reach
    cdef int i, k
    islands.tree.count = 0
    for i in range(islands.count):
        if links[i].parent == i:
            add_box(&islands.tree, links[i].box, i)
    build_tree(&islands.tree)
    for i in range(islands.count):
        if links[i].parent == i:
            reach = widened(links[i].box, ISLAND_GAP * diagonal_of(links[i].box))
            for k in range(find_boxes(&islands.tree, reach, 0, MERGES, near)):
                merged |= merge(links, i, near[k])
    return merged


cdef inline void list_islands(Islands* islands) noexcept nogil:
    """Chain the strokes of each island in the order drawn."""
    cdef Link* links = islands.links
    cdef int first, i
    for i in range(islands.count - 1, -1, -1):
        first = first_in_island(links, i)
        if first != i:
            links[i].next, links[first].next = links[first].next, i


cdef inline bint copy_stroke(const Ink* page, int stroke, Ink* copy) noexcept nogil:
    """Append one of the page's strokes. False means that memory ran out."""
    cdef int first = stroke_start(page, stroke), count = stroke_end(page, stroke) - first
    if not reserve_ink(copy, count):
        return False
    memcpy(points_of(copy) + copy.count, points_of(page) + first, count * sizeof(Point))
    copy.count += count
    copy.travel += travel_from(copy, copy.count - count)
    end_stroke(copy)
    return True


cdef inline bint copy_island(const Islands* islands, const Ink* page, int first, Ink* copy) noexcept nogil:
    """Fill `copy` with the island that begins with this stroke. False means that memory ran out."""
    clear_ink(copy)
    while first >= 0:
        if not copy_stroke(page, first, copy):
            return False
        first = islands.links[first].next
    return True
