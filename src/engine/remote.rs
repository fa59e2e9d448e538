//! The shared cache: results and their blobs in a folder, on S3 or behind HTTP/WebDAV.
//! Nothing fetched is trusted until its hash is verified, and a failure is never reported as a miss.

use std::{sync::Arc, time::Duration};

use base64::{Engine, engine::general_purpose::STANDARD};
use futures_util::future::try_join_all;
use object_store::{
    ClientOptions, Error, ObjectStore, ObjectStoreExt, PutMode, RetryConfig, aws::AmazonS3Builder, http::HttpBuilder,
    local::LocalFileSystem, path::Path,
};
use reqwest::{
    Url,
    header::{AUTHORIZATION, HeaderMap, HeaderValue},
};

use super::{
    content::{Content, FileSet},
    derived::Derivation,
    hash::Hash,
    path::ProjectPath,
    record::Maker,
    results::Made,
    standing::Standing,
    store::{self, Manifest},
};
use crate::diagnostic::{Diagnostic, Doing, Result, Topic};

const FOLDER: &str = "DESIGN_CACHE_DIR";
const URL: &str = "DESIGN_REMOTE_CACHE";
const READ_ONLY: &str = "DESIGN_CACHE_READ_ONLY";

/// How many results a local node keeps that differ only in what it turned out to read: one for each busy branch.
const LOCAL_RESULTS: usize = 16;

#[derive(serde::Serialize, serde::Deserialize)]
pub struct SharedDerivation {
    pub derivation: Derivation,
    pub executables: Vec<ProjectPath>,
}

pub struct Remote {
    objects: Arc<dyn ObjectStore>,
    prefix: String,
    /// The variable that set it up. Messages use this and not the address, which may hold a password.
    variable: &'static str,
    pub read_only: bool,
}

impl Remote {
    /// The shared caches that the environment names, nearest first.
    pub fn from_env() -> Result<Vec<Self>> {
        let setting = |name| std::env::var(name).ok().filter(|value| !value.is_empty());
        let read_only = setting(READ_ONLY).is_some_and(|value| !matches!(value.as_str(), "0" | "false"));
        let mut remotes = Vec::new();
        // A folder that is not there yet, and may not be made, is an empty cache.
        if let Some(folder) = setting(FOLDER).filter(|folder| !read_only || std::path::Path::new(folder).exists()) {
            let folder = std::path::Path::new(&folder);
            if !read_only {
                std::fs::create_dir_all(folder).doing(&format!("use {FOLDER}"), folder)?;
            }
            let objects = LocalFileSystem::new_with_prefix(folder).map_err(|error| misconfigured(FOLDER, &error))?;
            remotes.push(Self { objects: Arc::new(objects), prefix: String::new(), variable: FOLDER, read_only });
        }
        if let Some(url) = setting(URL) {
            let (objects, prefix) = connect(&url)?;
            remotes.push(Self { objects, prefix, variable: URL, read_only });
        }
        Ok(remotes)
    }

    fn path(&self, kind: &str, hash: Hash) -> Path {
        Path::from(format!("{}/v1/{kind}/{hash}", self.prefix))
    }

    fn unreachable(&self, error: &Error) -> Diagnostic {
        let is_s3 = std::env::var(self.variable).is_ok_and(|address| address.starts_with("s3://"));
        let cure = s3_advice(error).filter(|_| is_s3).unwrap_or("mend the cache and build again");
        Diagnostic::error(
            Topic::Cache,
            format!("the shared cache ({}) failed: {}", self.variable, without_passwords(error)),
        )
        .hint(format!("{cure}; or unset {} to build without it", self.variable))
    }

    async fn get(&self, path: &Path) -> Result<Option<Vec<u8>>> {
        match async { self.objects.get(path).await?.bytes().await }.await {
            Ok(bytes) => Ok(Some(bytes.into())),
            // S3 answers 404 for a mistyped bucket too, which must not pass for an empty cache.
            Err(error @ Error::NotFound { .. }) if !error.to_string().contains("NoSuchBucket") => Ok(None),
            Err(error) => Err(self.unreachable(&error)),
        }
    }

    /// Asks for something that is not there, to see that the cache answers.
    pub async fn try_out(&self) -> Result<()> {
        self.get(&self.path("results", Hash::of(""))).await.map(drop)
    }

    /// An entry whose files could not be this node's is damaged like any other.
    pub async fn fetch(&self, standing: &Standing, key: Hash) -> Result<Fetched> {
        let Some(entry) = self.get(&self.path("results", key)).await? else { return Ok(Fetched::Absent) };
        let made = store::unseal_entry::<Made>(&entry).filter(|made| made.key == key && made.by != Maker::Draft);
        let Some(made) = made else { return Ok(Fetched::Damaged) };
        let files = self.fetch_files(&made.files).await?.filter(|files| made.fits(standing, files));
        Ok(files.map_or(Fetched::Damaged, |files| Fetched::Found(Box::new(made), files)))
    }

    /// All of the files, or nothing if one is gone or damaged.
    pub async fn fetch_files(&self, manifest: &Manifest) -> Result<Option<FileSet>> {
        let blobs = manifest.iter().map(|(path, hash)| async move {
            let bytes = self.get(&self.path("blobs", *hash)).await?;
            Ok::<_, Diagnostic>(bytes.map(|bytes| Content::new(path, bytes)).filter(|file| file.hash == *hash))
        });
        let files = try_join_all(blobs).await?.into_iter().map(|file| file.map(|file| (file.path.clone(), file)));
        Ok(files.collect())
    }

    /// What others have had from a local node with this recipe and these declared inputs, latest first.
    pub async fn fetch_local(&self, key: Hash) -> Result<Vec<SharedDerivation>> {
        let entry = self.get(&self.path("local", key)).await?;
        Ok(entry.and_then(|entry| store::unseal_entry(&entry)).unwrap_or_default())
    }

    /// Of two builds that do this at once, one may lose its result, which costs only that it is made again.
    pub async fn publish_local(&self, key: Hash, result: SharedDerivation, files: &FileSet) -> Result<()> {
        let mut all = self.fetch_local(key).await?;
        all.retain(|other| other.derivation.seen != result.derivation.seen);
        all.insert(0, result);
        all.truncate(LOCAL_RESULTS);
        let upload = async {
            self.put_files(files).await?;
            self.objects.put(&self.path("local", key), store::seal_entry(&all).into()).await
        };
        upload.await.map(drop).map_err(|error| self.unreachable(&error))
    }

    /// Blobs go first, so that an entry never names one that is not there.
    async fn put_files(&self, files: &FileSet) -> Result<(), Error> {
        let put = |file: &Arc<Content>| {
            let (path, bytes) = (self.path("blobs", file.hash), file.bytes.clone());
            async move { self.objects.put(&path, bytes.into()).await }
        };
        let puts: Vec<_> = files.values().map(put).collect();
        try_join_all(puts).await.map(drop)
    }

    /// Shares a result, unless its key already has a sound one that it does not supersede.
    pub async fn publish(&self, standing: &Standing, made: &Made, files: &FileSet) -> Result<()> {
        let mode = match self.fetch(standing, made.key).await? {
            Fetched::Found(shared, _) if !made.supersedes || shared.files == made.files => return Ok(()),
            Fetched::Absent => PutMode::Create,
            Fetched::Found(..) | Fetched::Damaged => PutMode::Overwrite,
        };
        let path = self.path("results", made.key);
        let entry = store::seal_entry(made);
        let upload = async {
            self.put_files(files).await?;
            match self.objects.put_opts(&path, entry.clone().into(), mode.into()).await {
                Err(Error::AlreadyExists { .. }) => Ok(()),
                // WebDAV has no "only if absent"; there the look above is the only guard.
                Err(Error::NotImplemented { .. }) => self.objects.put(&path, entry.into()).await.map(drop),
                other => other.map(drop),
            }
        };
        upload.await.map_err(|error| self.unreachable(&error))
    }

    /// Names this cache in a file name.
    pub fn id(&self) -> String {
        Hash::of(std::env::var(self.variable).unwrap_or_default()).short()
    }
}

pub enum Fetched {
    Absent,
    Damaged,
    Found(Box<Made>, FileSet),
}

fn connect(url: &str) -> Result<(Arc<dyn ObjectStore>, String)> {
    // A build is waiting, so a cache that is down must be known as such within seconds.
    let retry = RetryConfig { max_retries: 2, retry_timeout: Duration::from_secs(10), ..RetryConfig::default() };
    let failed = |error| misconfigured(URL, &error);
    match url.split_once("://") {
        Some(("s3", rest)) => {
            let (bucket, prefix) = rest.split_once('/').unwrap_or((rest, ""));
            let builder = AmazonS3Builder::from_env().with_bucket_name(bucket).with_allow_http(true).with_retry(retry);
            Ok((Arc::new(builder.build().map_err(failed)?), prefix.to_owned()))
        }
        Some(("http" | "https", _)) => {
            let client = ClientOptions::new().with_allow_http(true);
            let (url, login) = without_login(url)?;
            let client = client.with_default_headers(login);
            let builder = HttpBuilder::new().with_url(url).with_client_options(client).with_retry(retry);
            Ok((Arc::new(builder.build().map_err(failed)?), String::new()))
        }
        _ => Err(Diagnostic::usage(format!("{URL} is not an s3://, http:// or https:// address"))
            .hint(format!("for a folder, set {FOLDER}"))),
    }
}

/// The address without its `user:password@`, and the header that says as much. object_store sends none by itself.
fn without_login(address: &str) -> Result<(String, HeaderMap)> {
    let mut url = Url::parse(address).map_err(|error| {
        Diagnostic::usage(format!("{URL} is not an address: {error}"))
            .hint("in a password, write `/` as %2F and `#` as %23")
    })?;
    let mut headers = HeaderMap::new();
    if !url.username().is_empty() || url.password().is_some() {
        let written = format!("{}:{}", url.username(), url.password().unwrap_or_default());
        let encoded = STANDARD.encode(percent_encoding::percent_decode_str(&written).collect::<Vec<_>>());
        let mut value = HeaderValue::try_from(format!("Basic {encoded}")).expect("base64 is plain text");
        value.set_sensitive(true);
        headers.insert(AUTHORIZATION, value);
        let _ = (url.set_username(""), url.set_password(None));
    }
    Ok((url.into(), headers))
}

/// What object_store does otherwise than AWS's own tools.
fn s3_advice(error: &Error) -> Option<&'static str> {
    let said = error.to_string().to_lowercase();
    if said.contains("redirect") || said.contains("authorizationheadermalformed") {
        Some("set AWS_REGION to the bucket's own region, as no redirect is followed")
    } else if matches!(error, Error::PermissionDenied { .. }) {
        Some(
            "allow s3:GetObject, s3:PutObject and s3:ListBucket: without the last, S3 answers 403 for whatever is not there yet",
        )
    } else if std::env::var_os("AWS_ACCESS_KEY_ID").is_none() {
        Some(
            "AWS_PROFILE and ~/.aws are not read: set the variables that `aws configure export-credentials --format env` prints",
        )
    } else {
        None
    }
}

fn misconfigured(variable: &str, error: &Error) -> Diagnostic {
    Diagnostic::usage(format!("{variable} cannot be used: {}", without_passwords(error)))
        .hint("correct it, or unset it")
}

fn without_passwords(error: &Error) -> String {
    let hide = |word: &str| match (word.split_once("://"), word.rsplit_once('@')) {
        (Some((scheme, _)), Some((_, place))) => format!("{scheme}://{place}"),
        _ => word.to_owned(),
    };
    error.to_string().split_whitespace().map(hide).collect::<Vec<_>>().join(" ")
}
