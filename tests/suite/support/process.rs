//! The real binary, as a command and as a server.

use std::{
    fs::File,
    ops::Deref,
    path::{Path, PathBuf},
    process::Stdio,
};

use tokio::{
    io::AsyncWriteExt,
    process::{Child, Command},
};

use super::{Client, Site, eventually};

#[derive(Debug)]
pub struct Ran {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Ran {
    #[track_caller]
    pub fn succeeds(self) -> String {
        assert_eq!(self.code, 0, "{self:?}");
        self.out
    }

    #[track_caller]
    pub fn fails_with(self, words: &str) -> Self {
        assert!(self.code == 1 && self.err.contains(words), "expected {words:?} in {self:?}");
        self
    }
}

pub const TODAYS: &str = env!("CARGO_BIN_EXE_doorlog");

pub fn doorlog(folder: &Path, environment: &[(String, String)], arguments: &[&str]) -> Command {
    program(TODAYS, folder, environment, arguments)
}

pub fn program(path: &str, folder: &Path, environment: &[(String, String)], arguments: &[&str]) -> Command {
    let mut command = Command::new(path);
    command.current_dir(folder).env_clear().envs(environment.iter().cloned()).args(arguments).kill_on_drop(true);
    command
}

pub async fn run(mut command: Command, input: &str) -> Ran {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).await.ok();
    let output =
        tokio::time::timeout(std::time::Duration::from_secs(120), child.wait_with_output()).await.unwrap().unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Ran { code: output.status.code().unwrap_or(-1), out: text(&output.stdout), err: text(&output.stderr) }
}

impl Site {
    pub fn command(&self, arguments: &[&str]) -> Command {
        doorlog(self.folder.path(), &self.environment, arguments)
    }

    pub fn command_of(&self, path: &str, arguments: &[&str]) -> Command {
        program(path, self.folder.path(), &self.environment, arguments)
    }

    pub async fn run(&self, arguments: &[&str]) -> Ran {
        run(self.command(arguments), "").await
    }

    pub async fn spawn(&self) -> Node {
        Node::start(self.command(&["serve"]), self.folder.path()).await
    }
}

/// A server in a process of its own, which ends when this is dropped.
pub struct Node {
    child: Child,
    client: Client,
    output: PathBuf,
}

impl Deref for Node {
    type Target = Client;

    fn deref(&self) -> &Client {
        &self.client
    }
}

impl Node {
    pub async fn start(mut command: Command, folder: &Path) -> Self {
        let output = folder.join(uuid::Uuid::new_v4().to_string());
        let file = |extension| File::create(output.with_extension(extension)).unwrap();
        let child = command.stdout(file("out")).stderr(file("err")).spawn().unwrap();
        let mut node = Self { child, client: Client::new(String::new()), output };
        let address = eventually("the server prints its address", async || {
            assert!(node.child.try_wait().unwrap().is_none(), "the server ended: {}", node.log());
            Some(node.console().split_once('\n')?.0.rsplit(' ').next()?.to_owned())
        })
        .await;
        node.client.url = format!("http://{address}");
        node
    }

    pub fn console(&self) -> String {
        std::fs::read_to_string(self.output.with_extension("out")).unwrap()
    }

    pub fn log(&self) -> String {
        std::fs::read_to_string(self.output.with_extension("err")).unwrap()
    }

    pub fn id(&self) -> u32 {
        self.child.id().unwrap()
    }

    pub fn signal(&self, name: &str) {
        signal(&self.child, name);
    }

    pub async fn exit_code(&mut self) -> Option<i32> {
        self.child.wait().await.unwrap().code()
    }

    pub async fn stop(&mut self) {
        self.signal("TERM");
        assert_eq!(self.exit_code().await, Some(0), "{}", self.log());
    }
}

pub fn signal(child: &Child, name: &str) {
    let kill = format!("kill -{name} {}", child.id().unwrap());
    assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
}

pub fn make_pipe(path: &Path) {
    assert!(std::process::Command::new("mkfifo").arg(path).status().unwrap().success());
}
