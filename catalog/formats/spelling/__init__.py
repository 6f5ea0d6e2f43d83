"""Numbers, degrees and times as people write them."""
