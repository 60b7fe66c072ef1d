//! An SMTP server on loopback that keeps what it is given, and can be told to misbehave.

use std::{
    collections::{HashMap, VecDeque},
    net::SocketAddr,
    sync::{Arc, Mutex},
};

use mail_parser::MessageParser;
use tokio::{
    io::{AsyncBufReadExt, AsyncRead, AsyncWrite, AsyncWriteExt, BufReader},
    net::{TcpListener, TcpStream},
};
use tokio_rustls::TlsAcceptor;

use super::eventually;

/// In place of a reply: the server says nothing more.
pub const SILENCE: &str = "";

#[derive(Clone, Debug)]
pub struct Mail {
    pub recipients: Vec<String>,
    pub subject: String,
    pub text: String,
    pub html: String,
    pub raw: String,
}

impl Mail {
    pub fn link(&self) -> String {
        link_in(&self.text)
    }

    pub fn token(&self) -> String {
        token_in(&self.text)
    }

    pub fn code(&self) -> String {
        code_in(&self.text)
    }
}

pub fn link_in(text: &str) -> String {
    text.split_whitespace().find(|word| word.contains("://")).unwrap_or_else(|| panic!("no link in {text}")).to_owned()
}

pub fn token_in(text: &str) -> String {
    link_in(text).split("token=").nth(1).unwrap_or_else(|| panic!("no token in {text}")).to_owned()
}

pub fn code_in(text: &str) -> String {
    let is_code = |word: &&str| word.len() == 6 && word.bytes().all(|byte| byte.is_ascii_digit());
    text.split_whitespace().find(is_code).unwrap_or_else(|| panic!("no code in {text}")).to_owned()
}

#[derive(Default)]
struct State {
    down: bool,
    unread: Vec<Mail>,
    replies: HashMap<String, VecDeque<&'static str>>,
    refusal: Option<(&'static str, &'static str)>,
    starttls: Option<TlsAcceptor>,
    heard: Vec<String>,
}

pub struct Sink {
    pub address: SocketAddr,
    state: Arc<Mutex<State>>,
}

impl Sink {
    pub async fn start() -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let sink = Self { address: listener.local_addr().unwrap(), state: Arc::default() };
        let state = sink.state.clone();
        tokio::spawn(async move {
            while let Ok((stream, _)) = listener.accept().await {
                if !state.lock().unwrap().down {
                    tokio::spawn(converse(stream, state.clone()));
                }
            }
        });
        sink
    }

    /// While down, it drops every connection unanswered.
    pub fn set_down(&self, down: bool) {
        self.state.lock().unwrap().down = down;
    }

    /// The replies to the next `RCPT` commands for `to`; after them it is accepted.
    pub fn answer(&self, to: &str, replies: &[&'static str]) {
        self.state.lock().unwrap().replies.insert(to.into(), replies.iter().copied().collect());
    }

    /// Gives this reply at every such step: `HELLO` for the greeting, a command's first four letters, or `BODY`.
    pub fn refuse(&self, refusal: Option<(&'static str, &'static str)>) {
        self.state.lock().unwrap().refusal = refusal;
    }

    pub fn offer_starttls(&self, tls: TlsAcceptor) {
        self.state.lock().unwrap().starttls = Some(tls);
    }

    /// Takes the commands so far. Those that came encrypted begin with `tls `.
    pub fn heard(&self) -> Vec<String> {
        std::mem::take(&mut self.state.lock().unwrap().heard)
    }

    /// Whether the replies given to `answer` are used up.
    pub fn has_answered(&self, to: &str) -> bool {
        self.state.lock().unwrap().replies[to].is_empty()
    }

    pub async fn next(&self, to: &str) -> Mail {
        eventually(&format!("a mail to {to} arrives"), async || {
            self.state.lock().unwrap().unread.extract_if(.., |mail| is_for(mail, to)).next()
        })
        .await
    }

    /// Takes all unread mail to `to`.
    pub fn unread(&self, to: &str) -> Vec<Mail> {
        self.state.lock().unwrap().unread.extract_if(.., |mail| is_for(mail, to)).collect()
    }
}

fn is_for(mail: &Mail, to: &str) -> bool {
    mail.recipients.iter().any(|recipient| recipient.to_lowercase() == to.to_lowercase())
}

pub fn acceptor(issued: &rcgen::CertifiedKey<rcgen::KeyPair>) -> TlsAcceptor {
    let builder = rustls::ServerConfig::builder_with_provider(rustls::crypto::aws_lc_rs::default_provider().into());
    let builder = builder.with_safe_default_protocol_versions().unwrap().with_no_client_auth();
    let key = rustls::pki_types::PrivatePkcs8KeyDer::from(issued.signing_key.serialize_der());
    Arc::new(builder.with_single_cert(vec![issued.cert.der().clone()], key.into()).unwrap()).into()
}

fn refusal(state: &Mutex<State>, step: &str) -> Option<&'static str> {
    state.lock().unwrap().refusal.filter(|(at, _)| *at == step).map(|(_, reply)| reply)
}

async fn converse(mut stream: TcpStream, state: Arc<Mutex<State>>) -> std::io::Result<()> {
    stream.set_nodelay(true)?;
    stream.write_all(format!("{}\r\n", refusal(&state, "HELLO").unwrap_or("220 sink")).as_bytes()).await?;
    serve(&mut stream, &state, "").await?;
    let Some(tls) = state.lock().unwrap().starttls.clone() else { return Ok(()) };
    serve(tls.accept(stream).await?, &state, "tls ").await
}

/// Returns at the end, or when TLS is to begin.
async fn serve(stream: impl AsyncRead + AsyncWrite, state: &Mutex<State>, mark: &str) -> std::io::Result<()> {
    let (reader, mut writer) = tokio::io::split(stream);
    let (mut lines, mut recipients) = (BufReader::new(reader).lines(), Vec::new());
    let offers_tls = mark.is_empty() && state.lock().unwrap().starttls.is_some();
    while let Some(line) = lines.next_line().await? {
        state.lock().unwrap().heard.push(format!("{mark}{line}"));
        let reply = match line.get(..4).unwrap_or_default() {
            step if let Some(reply) = refusal(state, step) => reply,
            "EHLO" if offers_tls => "250-sink\r\n250-STARTTLS\r\n250 AUTH PLAIN",
            "EHLO" => "250-sink\r\n250-8BITMIME\r\n250-AUTH PLAIN\r\n250 SMTPUTF8",
            "STAR" => return writer.write_all(b"220 go on\r\n").await,
            "AUTH" => "235 2.7.0 welcome",
            "RCPT" => {
                let to = line[line.find('<').unwrap() + 1..line.rfind('>').unwrap()].to_owned();
                let scripted = state.lock().unwrap().replies.get_mut(&to).and_then(VecDeque::pop_front);
                recipients.push(to);
                scripted.unwrap_or("250 ok")
            }
            "DATA" => {
                writer.write_all(b"354 go on\r\n").await?;
                let mut raw = String::new();
                loop {
                    match lines.next_line().await?.as_deref() {
                        Some(".") => break,
                        Some(line) => raw.extend([line.strip_prefix('.').unwrap_or(line), "\r\n"]),
                        None => return Ok(()),
                    }
                }
                let mail = parse(raw, std::mem::take(&mut recipients));
                refusal(state, "BODY").unwrap_or_else(|| {
                    state.lock().unwrap().unread.push(mail);
                    "250 kept"
                })
            }
            "QUIT" => "221 bye",
            _ => "250 ok",
        };
        if reply == SILENCE {
            std::future::pending::<()>().await;
        }
        writer.write_all(format!("{reply}\r\n").as_bytes()).await?;
    }
    Ok(())
}

pub fn parse(raw: String, recipients: Vec<String>) -> Mail {
    let message = MessageParser::default().parse(&raw).unwrap();
    let (text, html) = (message.body_text(0).unwrap().into_owned(), message.body_html(0).unwrap().into_owned());
    Mail { recipients, subject: message.subject().unwrap().to_owned(), text, html, raw: raw.clone() }
}
