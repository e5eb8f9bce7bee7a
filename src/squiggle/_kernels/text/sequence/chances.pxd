# From the network's outputs for a frame to its likeliest labels, within the user's alphabet.

from libc.float cimport FLT_MIN
from libc.math cimport expf

from ..constants cimport CHOICES, HEIR_SHARE, NEGLIGIBLE, STRANGER_SHARE, TEMPERATURE
from .frames cimport GAP, Choice, Frame
from .labels cimport BLANK, SPACE, Label

cdef enum:
    EXTRA_OUTPUTS = 2  # after the classes: the way to the character's middle, and the log odds of a power


cdef inline void add_choice(Frame* frame, int label, float chance) noexcept nogil:
    """Add to a label's chance. The least likely label drops out when there is no room."""
    cdef int at = 0
    while at < frame.count and frame.choices[at].label != label:
        at += 1
    if at < frame.count:
        chance += frame.choices[at].chance
    elif at < CHOICES:
        frame.count += 1
    elif chance > frame.choices[CHOICES - 1].chance:
        at -= 1
    else:
        return
    while at and chance > frame.choices[at - 1].chance:
        frame.choices[at], at = frame.choices[at - 1], at - 1
    frame.choices[at] = Choice(label, chance)


cdef inline void take_chances(const Label* labels, int classes, const float* outputs, Frame* frame) noexcept nogil:
    """A gap is a space or blank, and ink is never a space, so no stroke is in two words.

    Only a part of what the alphabet forbids is shared among the rest, so ink that is outside it scores low.
    """
    cdef int first = SPACE if frame.stroke == GAP else SPACE + 1, end = SPACE + 1 if frame.stroke == GAP else classes, i
    cdef float greatest = outputs[<int>BLANK], total, chance, forbidden = 0, allowed = FLT_MIN
    for i in range(first, end):
        greatest = max(greatest, outputs[i])
    frame.blank = total = max(expf((outputs[<int>BLANK] - greatest) / TEMPERATURE), expf(-NEGLIGIBLE))
    frame.count, frame.choices[0] = 0, Choice(BLANK, 0)
    for i in range(first, end):
        if outputs[i] > greatest - NEGLIGIBLE:
            chance = expf((outputs[i] - greatest) / TEMPERATURE)
            total += chance
            if labels[i].allowed:
                add_choice(frame, i, chance)
            elif labels[i].heir >= 0:
                add_choice(frame, labels[i].heir, HEIR_SHARE * chance)
            else:
                forbidden += chance
    frame.blank /= total
    for i in range(frame.count):
        allowed += frame.choices[i].chance
    for i in range(frame.count):
        frame.choices[i].chance *= (1 + STRANGER_SHARE * forbidden / allowed) / total
    frame.x, frame.raised = frame.x + outputs[classes], outputs[classes + 1]
