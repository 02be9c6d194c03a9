//! A bus through i2c-dev, and what its error numbers mean to a person.

use crate::Result;
use crate::port::{Port, Trouble};
use linux_embedded_hal::I2cdev;
use linux_embedded_hal::i2cdev::linux::LinuxI2CError;
use std::io;
use std::path::Path;

fn errno(error: &LinuxI2CError) -> i32 {
    match error {
        LinuxI2CError::Errno(errno) => *errno,
        LinuxI2CError::Io(error) => error.raw_os_error().unwrap_or(0),
    }
}

fn advice(errno: i32, path: &Path) -> String {
    let path = path.display();
    match errno {
        libc::ENOENT => format!(
            "{path} does not exist; enable I2C, run `modprobe i2c-dev`, and see `ls /dev/i2c-*`"
        ),
        libc::EACCES | libc::EPERM => format!(
            "no permission to open {path}; join the i2c group and log in again, or use sudo"
        ),
        libc::ENOTTY | libc::EISDIR => {
            format!("{path} is not an I2C device; use one such as /dev/i2c-1")
        }
        libc::EOPNOTSUPP => format!(
            "{path} refuses plain I2C transfers, as SMBus-only adapters do; use another adapter \
             (`i2cdetect -l` marks them i2c), or a smaller --max-write if it only limits their length"
        ),
        libc::ETIMEDOUT | libc::EAGAIN => {
            format!("the bus {path} is stuck or contested; check SDA, SCL and their pull-ups")
        }
        _ => format!(
            "{path} failed: {}; check the adapter and `dmesg`",
            io::Error::from_raw_os_error(errno)
        ),
    }
}

impl Port {
    pub fn open(path: &Path) -> Result<Self> {
        let device = I2cdev::new(path).map_err(|error| advice(errno(&error), path))?;
        let path = path.to_owned();
        Ok(Self::new(device, move |error| match errno(error.inner()) {
            // Adapters disagree on the number for a missing acknowledge.
            libc::ENXIO | libc::EREMOTEIO | libc::EIO | libc::ENODEV => Trouble::NoAnswer,
            libc::EBUSY => Trouble::Claimed,
            other => Trouble::Adapter(advice(other, &path)),
        }))
    }
}
