# Finding a gesture that was made several times in a pointer's track.
