"""Files on disk: their encodings, the guards on their paths, and safe writes."""
