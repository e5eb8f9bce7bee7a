"""Squiggle in pygame: draw with the mouse, in as many strokes as you like. A pause ends the glyph."""

import pygame

import squiggle

PAUSE, PAUSE_MS = pygame.event.custom_type(), 600

pen = squiggle.Recognizer(squiggle.builtin_templates(), min_score=0.5).pen()
pygame.init()
pygame.display.set_caption("Squiggle in pygame")
screen, font = pygame.display.set_mode((640, 480)), pygame.font.Font(None, 32)
ink: list[list[tuple[int, int]]] = []
match, down, finished = None, False, False

while (event := pygame.event.wait()).type != pygame.QUIT:
    if event.type == pygame.MOUSEBUTTONDOWN and event.button == pygame.BUTTON_LEFT:
        pygame.time.set_timer(PAUSE, 0)
        ink, down, finished = [[]] if finished else [*ink, []], True, False
    if event.type in (pygame.MOUSEBUTTONDOWN, pygame.MOUSEMOTION) and down:
        ink[-1].append(event.pos)
        pen.move(*event.pos)
        match = next(iter(pen.guess()), None)
    elif event.type == pygame.MOUSEBUTTONUP and event.button == pygame.BUTTON_LEFT and down:
        down = False
        pen.lift()
        pygame.time.set_timer(PAUSE, PAUSE_MS, loops=1)
    elif event.type == PAUSE and not down:
        match, finished = pen.finish(), True
        print(match.name if match else "nothing", flush=True)

    screen.fill("white")
    for stroke in match.shadow if match else []:
        pygame.draw.lines(screen, "#b9cbfb", False, [stroke[0].tolist(), *stroke.tolist()], 12)
    for points in ink:
        pygame.draw.lines(screen, "black", False, [points[0], *points], 3)
    if match:
        screen.blit(font.render(f"{match.name} {match.score:.2f}", True, "black"), (16, 16))
    pygame.display.flip()
