# The keys of a later version are not judged.
version: 2  # <- error
devices: {}
