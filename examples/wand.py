"""Spells with no button: wave the mouse in a circle, a triangle, a star, a heart or a figure of infinity.

To teach it a spell of your own, press the space bar, make the spell three times, and press it again.
"""

from collections import deque

import pygame

import squiggle

COLOURS = {"circle": "cyan", "triangle": "orange", "star": "gold", "heart": "hotpink", "infinity": "palegreen"}
OWN_COLOUR, NIGHT = "violet", pygame.Color("#10142a")
FRAMES_A_SECOND, TAIL_FRAMES, GLOW_FRAMES, LESSON_FRAMES = 60, 90, 120, 3600

recognizer = squiggle.Recognizer(template.replace(reverse=True) for template in squiggle.builtin_templates(*COLOURS))
spotter = recognizer.spotter(min_size=80)
pygame.init()
pygame.display.set_caption("Squiggle's wand")
screen, font, clock = pygame.display.set_mode((640, 480)), pygame.font.Font(None, 28), pygame.time.Clock()
tail: deque[tuple[int, int]] = deque(maxlen=TAIL_FRAMES)
lesson: deque[tuple[int, int]] | None = None  # the track, while a spell is being taught
news, shapes, colour, glow = "", [], OWN_COLOUR, 0


def learn(track: list[tuple[int, int]]) -> tuple[str, list[list[tuple[int, int]]]]:
    """Return what to tell the player, and the takes."""
    takes = [track[start:end] for start, end in squiggle.find_repeats(track, 3)] if track else []
    name = f"spell {len({template.name for template in recognizer.templates} - set(COLOURS)) + 1}"
    for take in takes:
        recognizer.add(name, take)
    return f"learnt {name}" if takes else "nothing was made three times", takes


while not pygame.event.get(pygame.QUIT):
    if any(event.type == pygame.KEYDOWN and event.key == pygame.K_SPACE for event in pygame.event.get(pump=False)):
        if lesson is None:
            lesson, glow, spotter = deque(maxlen=LESSON_FRAMES), 0, recognizer.spotter(min_size=80)
        else:
            (news, shapes), colour, glow, lesson = learn(list(lesson)), OWN_COLOUR, GLOW_FRAMES, None
            print(news, flush=True)

    # A point every frame, and not only when the mouse moves: that is how a rest is seen.
    if pygame.mouse.get_focused():
        tail.append(pygame.mouse.get_pos())
        spot = spotter.move(*tail[-1]) if lesson is None else lesson.append(tail[-1])
    else:
        tail.clear()
        spot = spotter.miss()  # a gesture survives a short trip out of the window
    if spot:
        news, shapes = f"{spot.match.name} {spot.match.score:.2f}", [stroke.tolist() for stroke in spot.match.shadow]
        colour, glow = COLOURS.get(spot.match.name, OWN_COLOUR), GLOW_FRAMES
        print(spot.match.name, flush=True)

    screen.fill(NIGHT)
    caption, hint = "Draw in the air: " + ", ".join(COLOURS), "Space: teach a spell of your own"
    if lesson is not None:
        caption, hint = "Make your spell three times", "Space: done"
    if glow:
        glow, caption = glow - 1, news
        for shape in shapes:
            pygame.draw.lines(screen, NIGHT.lerp(colour, glow / GLOW_FRAMES), False, shape, 10)
    for i in range(1, len(tail)):
        pygame.draw.line(screen, NIGHT.lerp("white", i / len(tail)), tail[i - 1], tail[i], 3)
    screen.blit(font.render(caption, True, "white"), (16, 16))
    screen.blit(font.render(hint, True, "gray"), (16, 444))
    pygame.display.flip()
    clock.tick(FRAMES_A_SECOND)
