"""The values of --reasoner. This imports nothing, so that `--help` can list them."""

MODES = {
    "auto": "complete: saturation first, and HermiT for the rest",
    "el": "saturation alone, which is always quick but can miss things",
    "hermit": "HermiT alone",
}
