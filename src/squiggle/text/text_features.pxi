# The networks' inputs for a line whose characters are known, so that training sees just what reading does.
# Takes Workspace and `read_page_strokes` from page.pxi, and all of lending.pxi.

from squiggle._kernels.text.constants cimport MOST_TAUGHT, SLOPE_REACH, WINDOW
from squiggle._kernels.text.form cimport FORM_FEATURES, describe_form
from squiggle._kernels.text.gaps cimport GAP_FEATURES, Gap, describe_gap, measure_gap
from squiggle._kernels.text.groups cimport Group, Zones, list_members, make_group
from squiggle._kernels.text.pairs cimport PAIR_FEATURES, describe_pair, within_reach
from squiggle._kernels.text.place cimport PLACE_FEATURES, describe_place, describe_zones
from squiggle._kernels.text.reader cimport CHOSEN, KEYS, LINE_STROKES, STEP_MEMORY, room, take_strokes
from squiggle._kernels.text.slope cimport level_line, page_slope, turn_level
from squiggle._kernels.common.sorting cimport Keyed
from squiggle._kernels.text.strokes cimport Line, Stroke

import numpy as np


cdef inline float* row_of(cnp.ndarray table, Py_ssize_t row) noexcept:
    return <float*>cnp.PyArray_GETPTR1(table, row)


cdef Line one_line(Workspace workspace) except *:
    cdef int count = workspace.ink.strokes
    cdef Stroke* strokes = take_strokes(&workspace.reader, &workspace.ink)
    cdef Keyed* keys = <Keyed*>room(&workspace.reader, KEYS, count * sizeof(Keyed) * SLOPE_REACH)
    cdef Stroke* ordered = <Stroke*>room(&workspace.reader, LINE_STROKES, count * sizeof(Stroke))
    require(strokes != NULL and keys != NULL and ordered != NULL)
    turn_level(strokes, count, page_slope(strokes, count, keys))
    return level_line(strokes, count, keys, ordered)


cdef Group group_of(const Line* line, list places) except *:
    cdef int first = min(places), place
    cdef unsigned int members = 0
    for place in places:
        if place - first >= MOST_TAUGHT:
            raise ValueError("a group's strokes lie too far apart")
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


def line_features(strokes, list characters, list zones, list others):
    """Return the forms and places of `characters` and then `others`, the gaps, the pairs' strokes, and the pairs.

    Each character or other group is a list of strokes' indices, and each character has its three `zones`.
    """
    cdef Workspace workspace = borrow_workspace()
    read_page_strokes(strokes, &workspace.ink, 1, "the writing", MAX_TEXT_STROKES)
    cdef list wanted = characters + others
    cdef int count = len(wanted), known = min(len(characters), count), host, i, j
    cdef Line line = one_line(workspace)
    cdef Group* groups = <Group*>room(&workspace.reader, CHOSEN, (count + 1) * sizeof(Group))
    cdef Gap* gaps = <Gap*>room(&workspace.reader, STEP_MEMORY, (count + 1) * sizeof(Gap))
    cdef const Stroke* members[MOST_TAUGHT]
    require(groups != NULL and gaps != NULL)
    place_of = {line.strokes[i].number: i for i in range(line.count)}
    forms, places = np.empty((count, FORM_FEATURES), np.float32), np.empty((count, PLACE_FEATURES), np.float32)
    between = np.empty((max(known - 1, 0), GAP_FEATURES), np.float32)
    for i in range(count):
        groups[i] = group_of(&line, [place_of[number] for number in wanted[i]])
        describe_form(members, list_members(&line, groups + i, members), groups[i].box, line.height, row_of(forms, i))
        describe_place(&line, groups + i, row_of(places, i))
    for i in range(known):
        groups[i].zones = Zones(zones[i][0], zones[i][1], zones[i][2])
        if i:
            gaps[i] = measure_gap(&line, groups + i - 1, groups + i)
    for i in range(known):
        describe_zones(&line, groups, known, i, row_of(places, i))
        if i:
            describe_gap(&line, groups, gaps, known, i, row_of(between, i - 1))
    for i in range(known, count if known else 0):  # each stands in for the character that it begins in
        host = max([0] + [j for j in range(known) if groups[j].first <= groups[i].first])
        groups[host], groups[i] = groups[i], groups[host]
        describe_zones(&line, groups, known, host, row_of(places, i))
        groups[host], groups[i] = groups[i], groups[host]
    numbers, pairs = pair_features(&line)
    return_workspace(workspace)
    return forms, places, between, numbers, pairs
