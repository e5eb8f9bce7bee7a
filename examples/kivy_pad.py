"""Squiggle in Kivy: each finger draws a glyph of its own, over the shadow of what it is going to be."""

from kivy.app import App
from kivy.graphics import Color, InstructionGroup, Line
from kivy.input import MotionEvent
from kivy.metrics import dp
from kivy.uix.label import Label

import squiggle


class Pad(Label):
    def __init__(self) -> None:
        super().__init__(text="Draw a star", font_size="24sp")
        # Kivy's y grows upwards, and its positions are in the screen's own pixels, however small those are.
        self.recognizer = squiggle.Recognizer(squiggle.builtin_templates(y_up=True), pixel=dp(1), min_score=0.5)

    def on_touch_down(self, touch: MotionEvent) -> bool:
        if touch.is_mouse_scrolling or not self.collide_point(*touch.pos):
            return False
        touch.grab(self)  # so that its end comes here, wherever it is lifted
        touch.ud.update(pen=self.recognizer.pen(), picture=InstructionGroup())
        self.canvas.before.add(touch.ud["picture"])
        self.follow(touch)
        return True

    def on_touch_move(self, touch: MotionEvent) -> None:
        if touch.grab_current is self:
            self.follow(touch)

    def on_touch_up(self, touch: MotionEvent) -> None:
        if touch.grab_current is self:
            touch.ungrab(self)
            self.canvas.before.remove(touch.ud["picture"])
            match = touch.ud["pen"].finish()
            self.text = match.name if match else "nothing"
            print(self.text, flush=True)

    def follow(self, touch: MotionEvent) -> None:
        pen, picture = touch.ud["pen"], touch.ud["picture"]
        pen.move(*touch.pos)
        shadow = [stroke for match in pen.guess() for stroke in match.shadow]
        picture.clear()
        for strokes, colour, width in ((shadow, (0.2, 0.3, 0.6), 6), (pen.glyph, (1, 1, 1), 1.5)):
            picture.add(Color(*colour))
            for stroke in strokes:
                picture.add(Line(points=stroke.ravel().tolist(), width=dp(width)))


class SquiggleApp(App):
    def build(self) -> Pad:
        return Pad()


if __name__ == "__main__":
    SquiggleApp().run()
