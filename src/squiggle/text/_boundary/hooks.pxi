# The networks' inputs and outputs for one line: for training, and for holding the kernels against their twins.
# Takes Workspace and `read_page_strokes` from page.pxi, `formula_line` from formula.pxi, and all of lending.pxi.

from squiggle._kernels.common.box cimport Box, around, no_box
from squiggle._kernels.formulas.grammar cimport ROLES
from squiggle._kernels.formulas.relations cimport RELATION_FEATURES, describe_relation
from squiggle._kernels.text.constants cimport MOST_TAUGHT, WINDOW
from squiggle._kernels.text.reader cimport take_strokes
from squiggle._kernels.text.sequence.convolutions cimport run_window
from squiggle._kernels.text.sequence.frames cimport FEATURES, make_frames
from squiggle._kernels.text.strokes cimport Line, Stroke
from squiggle._kernels.text.symbols.form cimport FORM_FEATURES, describe_form
from squiggle._kernels.text.symbols.groups cimport Group, list_members, make_group
from squiggle._kernels.text.symbols.pairs cimport PAIR_FEATURES, describe_pair, within_reach
from squiggle._kernels.text.symbols.place cimport PLACE_FEATURES, describe_place

from libc.string cimport memcpy

import numpy as np


cdef inline float* row_of(cnp.ndarray table, Py_ssize_t row) noexcept:
    return <float*>cnp.PyArray_GETPTR1(table, row)


cdef Box box_of_places(const Line* line, list places) except *:
    cdef Box box = no_box()
    for place in places:
        box = around(box, line.strokes[<int>place].box)
    return box


cdef Group group_of(const Line* line, list places) except *:
    cdef int first = min(places), place
    cdef unsigned int members = 0
    for place in places:
        if place - first < MOST_TAUGHT:  # no group reaches further, as to the far piece of a broken bar
            members |= 1u << (place - first)
    return make_group(line, first, members, 0)


cdef tuple pair_features(const Line* line):
    cdef int left, right, count = 0
    cdef list numbers = []
    table = np.empty((line.count * WINDOW, PAIR_FEATURES), np.float32)
    for left in range(line.count):
        for right in range(left + 1, min(left + WINDOW, line.count)):
            if within_reach(line, left, right):
                describe_pair(line, left, right, row_of(table, count))
                numbers.append((line.strokes[left].number, line.strokes[right].number))
                count += 1
    return numbers, table[:count]


if WITH_HOOKS:
    def symbol_features(strokes, list groups, list related):
        """Return the inputs for each group's form and place; the nearby pairs of strokes, and their inputs; and the
        inputs for each of `related`, which is a group, its role, a later group and its role. A group is indices.
        """
        cdef Workspace workspace = borrow_workspace()
        read_page_strokes(strokes, &workspace.ink, 1, "the writing", MAX_TEXT_STROKES)
        cdef Line line
        require(formula_line(workspace, False, &line))
        cdef const Stroke* members[MOST_TAUGHT]
        cdef Group group
        cdef int count = len(groups), i
        place_of = {line.strokes[i].number: i for i in range(line.count)}
        forms, places = np.empty((count, FORM_FEATURES), np.float32), np.empty((count, PLACE_FEATURES), np.float32)
        for i in range(count):
            group = group_of(&line, [place_of[number] for number in groups[i]])
            describe_form(members, list_members(&line, &group, members), group.box, line.height, row_of(forms, i))
            describe_place(&line, &group, row_of(places, i))
        numbers, pairs = pair_features(&line)
        relations = np.empty((len(related), RELATION_FEATURES), np.float32)
        for i, (a, a_role, b, b_role) in enumerate(tuple(related)[: len(relations)]):
            describe_relation(
                box_of_places(&line, [place_of[number] for number in a]), range(ROLES)[a_role],
                box_of_places(&line, [place_of[number] for number in b]), range(ROLES)[b_role], line.height,
                row_of(relations, i),
            )
        return_workspace(workspace)
        return forms, places, numbers, pairs, relations

    def line_frames(strokes, LineNetwork network not None, int window):
        """Return the cleaned strokes, their frames as one line, and the outputs, found `window` frames at a time."""
        cdef Workspace workspace = borrow_workspace()
        read_page_strokes(strokes, &workspace.ink, 1, "the writing", MAX_TEXT_STROKES)
        cdef const Stroke* taken = take_strokes(&workspace.reader, &workspace.ink)
        require(taken != NULL and make_frames(taken, workspace.ink.strokes, &workspace.reader.frames))
        cdef int count = workspace.reader.frames.count, width = network.network.last.outputs, first, end
        cdef const float* found
        features, outputs = np.empty((count, FEATURES), np.float32), np.empty((count, width), np.float32)
        memcpy(row_of(features, 0), workspace.reader.frames.features.data, features.nbytes)
        for first in range(0, count, max(window, 1)):
            end = first + min(max(window, 1), count - first)
            found = run_window(&network.network, row_of(features, 0), count, first, end, &workspace.reader.activations)
            require(found != NULL)
            memcpy(row_of(outputs, first), found, sizeof(float) * width * (end - first))
        cleaned = [np.empty((taken[first].count, 2)) for first in range(workspace.ink.strokes)]
        for first, points in enumerate(cleaned):
            memcpy(row_of(points, 0), taken[first].points, points.nbytes)
        return_workspace(workspace)
        return cleaned, features, outputs
