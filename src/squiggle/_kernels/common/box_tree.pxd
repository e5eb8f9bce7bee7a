# Finding the boxes that meet a box. The tree is built once, by halving the boxes along their longer spread, and lies
# in memory in the order of a walk, so that a search needs no stack.

from .affine cimport squared_distance
from .box cimport Box, around, height_of, middle_of, width_of
from .buffer cimport Buffer, release, reserve
from .sorting cimport Keyed, halve_keyed


cdef struct Branch:
    Box box
    int after  # the first branch that is not below this one
    int number  # the caller's number for a leaf's box, or -1 for an inner branch


cdef struct BoxTree:  # zeroed, it is empty
    Buffer branches, boxes, keys
    int count  # of boxes


cdef inline void release_tree(BoxTree* tree) noexcept nogil:
    release(&tree.branches)
    release(&tree.boxes)
    release(&tree.keys)


cdef inline bint open_tree(BoxTree* tree, int most) noexcept nogil:
    """Empty the tree, and make room for `most` boxes. False means that memory ran out."""
    tree.count = 0
    return (
        reserve(&tree.branches, 2 * most * sizeof(Branch)) and reserve(&tree.boxes, most * sizeof(Branch))
        and reserve(&tree.keys, most * sizeof(Keyed))
    )


cdef inline void add_box(BoxTree* tree, Box box, int number) noexcept nogil:
    (<Branch*>tree.boxes.data)[tree.count] = Branch(box, 0, number)
    (<Keyed*>tree.keys.data)[tree.count] = Keyed(0, tree.count)
    tree.count += 1


cdef inline void build_branch(BoxTree* tree, int at, Keyed* keys, int count) noexcept nogil:
    cdef const Branch* boxes = <Branch*>tree.boxes.data
    cdef Branch* branch = <Branch*>tree.branches.data + at
    cdef int i
    branch[0] = boxes[keys[0].number]
    branch.after = at + 2 * count - 1
    if count == 1:
        return
    for i in range(count):
        branch.box = around(branch.box, boxes[keys[i].number].box)
    cdef bint wide = width_of(branch.box) > height_of(branch.box)
    for i in range(count):
        keys[i].key = middle_of(boxes[keys[i].number].box).x if wide else middle_of(boxes[keys[i].number].box).y
    halve_keyed(keys, count)
    branch.number = -1
    build_branch(tree, at + 1, keys, count // 2)
    build_branch(tree, at + 2 * (count // 2), keys + count // 2, count - count // 2)


cdef inline void build_tree(BoxTree* tree) noexcept nogil:
    if tree.count:
        build_branch(tree, 0, <Keyed*>tree.keys.data, tree.count)


cdef inline int find_boxes(const BoxTree* tree, Box box, double least, int most, int* found) noexcept nogil:
    """List up to `most` boxes that meet this box and have a diagonal of `least` or more. Return their count."""
    cdef const Branch* branches = <Branch*>tree.branches.data
    cdef const Branch* branch
    cdef int count = 0, at = 0
    while at < 2 * tree.count - 1 and count < most:
        branch = branches + at
        if (
            branch.box.low.x > box.high.x or branch.box.high.x < box.low.x or branch.box.low.y > box.high.y
            or branch.box.high.y < box.low.y or squared_distance(branch.box.low, branch.box.high) < least * least
        ):
            at = branch.after
        else:
            found[count], at = branch.number, at + 1
            count += branch.number >= 0
    return count
