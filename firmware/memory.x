/* The nRF51822 of QEMU's `microbit` machine. It has 256K of flash; the rest is room for the
   no_panic image, which is never run. */
MEMORY
{
  FLASH : ORIGIN = 0x00000000, LENGTH = 4M
  RAM   : ORIGIN = 0x20000000, LENGTH = 16K
}
