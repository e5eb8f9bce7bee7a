# Ink stroke by stroke: each one's samples and form, a scan in the order drawn, a distance, and a learner's marks.
