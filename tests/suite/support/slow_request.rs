//! A request whose head is read and authenticated long before its body comes.

use tokio::{
    io::{AsyncReadExt, AsyncWriteExt},
    net::TcpStream,
};

use super::Client;

pub struct SlowRequest {
    stream: TcpStream,
    body: String,
}

impl SlowRequest {
    /// Returns once the server asks for the body. `line` is a method and a path, and `header` one whole header.
    pub async fn begin(client: &Client, line: &str, header: &str, body: impl ToString) -> Self {
        let (mut stream, body) = (TcpStream::connect(client.address()).await.unwrap(), body.to_string());
        let head = format!(
            "{line} HTTP/1.1\r\nhost: x\r\nconnection: close\r\nexpect: 100-continue\r\n{header}\r\ncontent-length: {}\r\n\r\n",
            body.len()
        );
        stream.write_all(head.as_bytes()).await.unwrap();
        let mut asked = [0; "HTTP/1.1 100 Continue\r\n\r\n".len()];
        stream.read_exact(&mut asked).await.unwrap();
        assert!(asked.starts_with(b"HTTP/1.1 100"), "{line}: {}", String::from_utf8_lossy(&asked));
        Self { stream, body }
    }

    /// Gives the status and the whole answer.
    pub async fn finish(mut self) -> (u16, String) {
        self.stream.write_all(self.body.as_bytes()).await.unwrap();
        let mut answer = String::new();
        self.stream.read_to_string(&mut answer).await.unwrap();
        (answer[9..12].parse().unwrap(), answer)
    }
}
