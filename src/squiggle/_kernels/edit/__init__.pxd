# Editing a page with the pen: scratching out, and circling. Start at `legs`, `erasing` and `loop`.
#
# Along each of twelve axes, the stroke is cut into legs where it turns back. A scratch repeats itself: each leg is
# about as long as the others, and is the last but one moved on a little. Its cost rises as the legs are fewer, less
# even, and less alike, and the cheapest axis counts. Letters cost more, and an untidy scratch is accepted only over
# plenty of ink, since people seldom write over writing. The covered area is a chain of convex pieces, so it follows a
# bend.
#
# A loop's ends are cut off where it comes nearest to closing. Inside is where it winds round at least once.
