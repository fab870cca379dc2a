//! What the images share.

#![no_std]

pub mod jobs;
pub mod opaque;

/// Makes an image that runs `$job` for ever, and reserves RAM for the driver `$state`.
#[macro_export]
macro_rules! size_image {
    ($job:expr, $state:ty) => {
        // The job keeps its driver on the stack, where `size` would not see it.
        #[used]
        static mut STATE: [u8; size_of::<$state>()] = [0; size_of::<$state>()];

        #[cortex_m_rt::entry]
        fn main() -> ! {
            loop {
                let _ = core::hint::black_box($job($crate::opaque::Opaque));
            }
        }

        #[panic_handler]
        fn panic(_: &core::panic::PanicInfo) -> ! {
            loop {}
        }
    };
}
