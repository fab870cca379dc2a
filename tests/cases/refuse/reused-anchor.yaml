# The YAML parser would resolve *shared to C's map.
version: 1
chips:
  demo:
    address_bits: 8
    register_bits: 8
    registers:
      A: &shared { address: 0 }
      B: &shared { address: 1, reset: 1 }  # <- error
      C: &other { address: 2, reset: 2 }
      D: { <<: *shared, address: 3 }
