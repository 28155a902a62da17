"""The objects of the paper, their bijections and their pictures."""
