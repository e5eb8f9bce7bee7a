"""Spells with no button: wave the mouse in a circle, a triangle, a star, a heart or a figure of infinity."""

from collections import deque

import pygame

import squiggle

COLOURS = {"circle": "cyan", "triangle": "orange", "star": "gold", "heart": "hotpink", "infinity": "palegreen"}
FRAMES_A_SECOND, TAIL_FRAMES, GLOW_FRAMES = 60, 90, 120
NIGHT = pygame.Color("#10142a")

spells = [template.replace(reverse=True) for template in squiggle.builtin_templates(*COLOURS)]
spotter = squiggle.Recognizer(spells).spotter(min_size=80)
pygame.init()
pygame.display.set_caption("Squiggle's wand")
screen, font, clock = pygame.display.set_mode((640, 480)), pygame.font.Font(None, 28), pygame.time.Clock()
tail: deque[tuple[int, int]] = deque(maxlen=TAIL_FRAMES)
cast, glow = None, 0

while not any(event.type == pygame.QUIT for event in pygame.event.get()):
    # A point every frame, and not only when the mouse moves: that is how the spotter sees it rest.
    if pygame.mouse.get_focused():
        tail.append(pygame.mouse.get_pos())
        spot = spotter.move(*tail[-1])
    else:
        tail.clear()
        spot = spotter.miss()  # a gesture survives a short trip out of the window
    if spot:
        cast, glow = spot.match, GLOW_FRAMES
        print(cast.name, flush=True)

    screen.fill(NIGHT)
    caption = "Draw in the air: " + ", ".join(COLOURS)
    if cast and glow:
        glow, caption = glow - 1, f"{cast.name} {cast.score:.2f}"
        for stroke in cast.shadow:
            pygame.draw.lines(screen, NIGHT.lerp(COLOURS[cast.name], glow / GLOW_FRAMES), False, stroke.tolist(), 10)
    for i in range(1, len(tail)):
        pygame.draw.line(screen, NIGHT.lerp("white", i / len(tail)), tail[i - 1], tail[i], 3)
    screen.blit(font.render(caption, True, "white"), (16, 16))
    pygame.display.flip()
    clock.tick(FRAMES_A_SECOND)
