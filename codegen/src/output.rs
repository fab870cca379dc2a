//! Writes files so that a reader sees the old contents or the new, never a part.

use std::path::{Path, PathBuf};
use std::{fs, io, process};

use crate::Error;

/// Stages every file before it replaces any, so a full disk or a bad path changes nothing.
pub fn write_all(files: &[(PathBuf, String)]) -> Result<(), Error> {
    let mut staged = Vec::new();
    for (path, contents) in files {
        staged.extend(Staged::new(path, contents).map_err(Error::io(path))?);
    }
    for file in &staged {
        fs::rename(&file.temporary, &file.target).map_err(Error::io(&file.target))?;
    }
    Ok(())
}

struct Staged {
    temporary: PathBuf,
    target: PathBuf,
}

impl Staged {
    /// `None` if there is nothing left to do.
    fn new(path: &Path, contents: &str) -> io::Result<Option<Self>> {
        let existing = fs::metadata(path).ok();
        if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
            // A device or a pipe must not be replaced, and a folder fails here.
            return fs::write(path, contents).map(|()| None);
        }
        // Keeping the timestamp spares whatever is built from the file.
        if fs::read(path).is_ok_and(|old| old == contents.as_bytes()) {
            return Ok(None);
        }
        // Resolving a link keeps it a link.
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        if let Some(folder) = target.parent() {
            fs::create_dir_all(folder)?;
        }
        let mut temporary = target.clone().into_os_string();
        temporary.push(format!(".{}.tmp", process::id()));
        let mut file = fs::File::create_new(&temporary)?;
        let staged = Self { temporary: temporary.into(), target };
        io::Write::write_all(&mut file, contents.as_bytes())?;
        if let Some(metadata) = existing {
            file.set_permissions(metadata.permissions())?;
        }
        Ok(Some(staged))
    }
}

impl Drop for Staged {
    fn drop(&mut self) {
        // After a successful rename there is nothing to remove.
        let _ = fs::remove_file(&self.temporary);
    }
}
