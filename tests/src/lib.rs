//! Support code for the tests in `tests/`.
