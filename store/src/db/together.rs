//! Lets requests that arrive together share one statement or transaction.
//!
//! Nothing waits for company: a request that finds a lane free goes alone and at once.
//! Its work always begins after it was asked for, so a read is as fresh as one of its own.

use std::sync::Arc;

use tokio::sync::{Mutex, mpsc, oneshot};

use crate::{Error, Result};

const LARGEST_GROUP: usize = 64;

type Request<In, Out> = (In, oneshot::Sender<Result<Out>>);

pub struct Together<In, Out>(mpsc::UnboundedSender<Request<In, Out>>);

impl<In, Out> Clone for Together<In, Out> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<In: Send + 'static, Out: Send + 'static> Together<In, Out> {
    /// `work` answers each request of a group, in order, or fails them all.
    pub fn start<F>(lanes: usize, work: impl Fn(Vec<In>) -> F + Clone + Send + 'static) -> Self
    where
        F: Future<Output = Result<Vec<Result<Out>>>> + Send,
    {
        let (sender, queue) = mpsc::unbounded_channel::<Request<In, Out>>();
        let queue = Arc::new(Mutex::new(queue));
        for _ in 0..lanes {
            let (queue, work) = (queue.clone(), work.clone());
            tokio::spawn(async move {
                let mut group = Vec::new();
                while queue.lock().await.recv_many(&mut group, LARGEST_GROUP).await > 0 {
                    let (inputs, mut askers): (Vec<_>, Vec<_>) = group.drain(..).unzip();
                    match work(inputs).await {
                        Ok(answers) => {
                            askers.into_iter().zip(answers).for_each(|(asker, answer)| drop(asker.send(answer)))
                        }
                        Err(error) => {
                            // Those who have queued behind an outage are not made to wait through it again.
                            if let (Error::Unavailable(_), Ok(mut queue)) = (&error, queue.try_lock()) {
                                askers.extend(std::iter::from_fn(|| queue.try_recv().ok()).map(|(_, asker)| asker));
                            }
                            askers.into_iter().for_each(|asker| drop(asker.send(Err(error.clone()))));
                        }
                    }
                }
            });
        }
        Self(sender)
    }

    /// One lane, whose `work` gets a copy of `handle` with each group.
    pub fn on<H: Clone + Send + 'static, F>(handle: &H, work: fn(H, Vec<In>) -> F) -> Self
    where
        F: Future<Output = Result<Vec<Result<Out>>>> + Send + 'static,
    {
        let handle = handle.clone();
        Self::start(1, move |inputs| work(handle.clone(), inputs))
    }

    pub async fn ask(&self, input: In) -> Result<Out> {
        let (answer, answered) = oneshot::channel();
        self.0.send((input, answer)).ok();
        answered.await.unwrap_or_else(|_| Err(Error::Unavailable("its worker has stopped".into())))
    }
}
