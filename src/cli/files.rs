//! Writing outputs so that none is ever half written.

use std::io::Write;
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::error::{Error, Result};

fn unwritable(path: &Path, cause: impl std::fmt::Display) -> Error {
    Error::new(
        format!("cannot write `{}`: {cause}", path.display()),
        "check the folder's permissions and free space, and close any program that has the file open",
    )
}

fn stage(path: &Path, bytes: &[u8]) -> std::io::Result<NamedTempFile> {
    if path.is_dir() {
        return Err(std::io::Error::other("it is a folder"));
    }
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    std::fs::create_dir_all(folder)?;
    // Opened as an ordinary file, so that it gets the ordinary permissions.
    let mut staged =
        tempfile::Builder::new().prefix(".weaklink-").make_in(folder, |path| std::fs::File::create_new(path))?;
    staged.write_all(bytes)?;
    Ok(staged)
}

/// Every file is written under a temporary name before any takes its own.
pub fn write_all(files: &[(PathBuf, Vec<u8>)]) -> Result<()> {
    let staged = files
        .iter()
        .map(|(path, bytes)| stage(path, bytes).map_err(|cause| unwritable(path, cause)))
        .collect::<Result<Vec<_>>>()?;
    staged.into_iter().zip(files).try_for_each(|(staged, (path, _))| {
        staged.persist(path).map(drop).map_err(|failure| unwritable(path, failure.error))
    })
}

/// A CI system's own file, such as a job summary or `/dev/stdout`, is written in place.
pub fn write_summary(path: &Path, text: String) -> Result<()> {
    match path.symlink_metadata() {
        Ok(metadata) if !metadata.is_file() => std::fs::write(path, text).map_err(|cause| unwritable(path, cause)),
        _ => write_all(&[(path.to_owned(), text.into())]),
    }
}
