//! Writing outputs so that none is ever half written.

use std::fs::OpenOptions;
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
    // On Windows a viewer locks its file. Finding that out first keeps the other outputs from being replaced without it.
    #[cfg(windows)]
    if path.is_file() {
        use std::os::windows::fs::OpenOptionsExt;
        /// The right that replacing a file takes.
        const DELETE: u32 = 0x0001_0000;
        OpenOptions::new().access_mode(DELETE).open(path)?;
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

/// A CI system's own file, such as `/dev/stdout`, is written in place. GitHub's step summary is added to, since the
/// other commands of a step write to it too.
pub fn write_summary(path: &Path, text: String) -> Result<()> {
    let is_shared = std::env::var_os("GITHUB_STEP_SUMMARY").is_some_and(|summary| Path::new(&summary) == path);
    if !is_shared && path.symlink_metadata().map_or(true, |metadata| metadata.is_file()) {
        return write_all(&[(path.to_owned(), text.into())]);
    }
    let follows = is_shared && path.metadata().is_ok_and(|metadata| metadata.len() > 0);
    let file = OpenOptions::new().create(true).write(true).append(is_shared).truncate(!is_shared).open(path);
    file.and_then(|mut file| write!(file, "{}{text}", if follows { "\n" } else { "" }))
        .map_err(|cause| unwritable(path, cause))
}
