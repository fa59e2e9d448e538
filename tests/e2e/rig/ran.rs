//! How a command ended, with questions about its report.

use std::process::Command;

use serde_json::Value;

pub struct Ran {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Ran {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        assert!(!err.contains("panicked"), "{err}");
        Self { code: output.status.code().unwrap_or(-1), out, err }
    }

    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, code, "{}\n{:.3000}", self.err, self.out);
        self
    }

    #[track_caller]
    pub fn says(self, words: &str) -> Self {
        assert!(
            self.err.contains(words) || self.out.contains(words),
            "no `{words}` in:\n{}\n{:.3000}",
            self.err,
            self.out
        );
        self
    }

    #[track_caller]
    pub fn asks(self, requests: usize) -> Self {
        assert_eq!(self.json()["requests"], requests, "{}", self.err);
        self
    }

    #[track_caller]
    pub fn has(self, node: &str, status: &str) -> Self {
        assert_eq!(self.node(node)["status"], status, "{node}\n{}", self.err);
        self
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|error| panic!("{error}: {}\n{}", self.out, self.err))
    }

    pub fn nodes(&self) -> Vec<Value> {
        self.json()["nodes"].as_array().unwrap().clone()
    }

    pub fn node(&self, name: &str) -> Value {
        self.nodes().into_iter().find(|node| name_of(node) == name).unwrap_or_default()
    }

    /// The names, within their project, of the nodes of this kind that were built.
    pub fn built(&self, kind: &str) -> Vec<String> {
        self.nodes().iter().filter(|node| node["kind"] == kind && node["status"] == "built").map(name_of).collect()
    }

    /// Each file that has an error of this check, once.
    pub fn blamed(&self, check: &str) -> Vec<String> {
        let errors = self.findings().into_iter().filter(|each| each["check"] == check && each["severity"] == "error");
        let files = errors.map(|each| each["file"].as_str().unwrap().replace("projects/shop/", ""));
        files.collect::<std::collections::BTreeSet<_>>().into_iter().collect()
    }

    pub fn findings(&self) -> Vec<Value> {
        self.nodes().iter().flat_map(|node| node["findings"].as_array().unwrap().clone()).collect()
    }
}

fn name_of(node: &Value) -> String {
    node["id"].as_str().unwrap().split_once('/').unwrap().1.to_owned()
}
