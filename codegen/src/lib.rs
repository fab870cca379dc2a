//! Generates typed register APIs for SPI and I2C chips from YAML.
