# Reading one line of handwriting, printed or joined up. training/handwriting fits the network.
#
# levelling      The line is turned level, and scaled by its ink's standard deviation in y, which is the **unit**.
# pieces         Strokes are cut into pieces of about equal length, and sorted by place, not by when they were drawn.
# frames         Each piece, and each gap between strokes, is a **frame**: its shape, and a picture of the ink round it.
# convolutions   A network trained with CTC gives each frame's chances of each character.
# beam           A prefix beam search finds the likeliest text, under the costs of `language`.
# words          Each word is searched again alone, for its score and its other readings, and is given its strokes.
