//! A GET through the proxy that the environment names for its scheme, with its redirects.

use std::sync::Arc;
use std::time::Duration;

use base64::Engine;
use ureq::http::{Response, Uri};
use ureq::tls::{RootCerts, TlsConfig};
use ureq::unversioned::resolver::DefaultResolver;
use ureq::unversioned::transport::{
    Buffers, ConnectionDetails, Connector, DefaultConnector, NextTimeout, Transport,
};
use ureq::{Agent, Body, Error, Proxy, ProxyProtocol};

use crate::ingest::progress::Progress;

const MOST_REDIRECTS: usize = 10;

pub fn get(
    address: &str,
    headers: &[(&str, String)],
    progress: &dyn Progress,
) -> Result<Response<Body>, Error> {
    let mut address = address.to_owned();
    for _ in 0..=MOST_REDIRECTS {
        let response =
            get_once(&address.parse().map_err(ureq::http::Error::from)?, headers, progress)?;
        let location =
            response.headers().get("location").filter(|_| response.status().is_redirection());
        let Some(location) =
            location.map(|value| String::from_utf8_lossy(value.as_bytes()).replace(' ', "%20"))
        else {
            return Ok(response);
        };
        let both = oxiri::Iri::parse(address.as_str())
            .ok()
            .zip(oxiri::IriRef::parse(location.as_str()).ok());
        let next = both.and_then(|(base, relative)| base.resolve(&relative).ok());
        address = next.map_or(location, oxiri::Iri::into_inner);
    }
    Err(Error::TooManyRedirects)
}

fn get_once(
    uri: &Uri,
    headers: &[(&str, String)],
    progress: &dyn Progress,
) -> Result<Response<Body>, Error> {
    let is_plain = uri.scheme_str() == Some("http");
    let mut request = match proxy_for(uri, is_plain, progress) {
        // Many proxies allow a tunnel to port 443 only, and ureq knows no other way.
        Some(proxy) if is_plain => {
            let authority = uri.authority().map_or("", |authority| authority.as_str());
            let (user, host) = authority.rsplit_once('@').unwrap_or(("", authority));
            let connector = DefaultConnector::new().chain(Forwarding(format!("http://{host}")));
            let agent = Agent::with_parts(config(None), connector, DefaultResolver::default());
            let scheme = if proxy.protocol() == ProxyProtocol::Https { "https" } else { "http" };
            let path = uri.path_and_query().map_or("/", |path| path.as_str());
            let mut request = agent
                .get(format!("{scheme}://{}:{}{path}", proxy.host(), proxy.port()))
                .header("Host", host);
            let own = proxy
                .username()
                .map(|name| format!("{name}:{}", proxy.password().unwrap_or_default()));
            for (name, login) in [
                ("Proxy-Authorization", own.as_deref().unwrap_or_default()),
                ("Authorization", user),
            ] {
                if !login.is_empty() {
                    request = request.header(
                        name,
                        format!("Basic {}", base64::prelude::BASE64_STANDARD.encode(login)),
                    );
                }
            }
            request
        }
        proxy => config(proxy).new_agent().get(uri),
    };
    for (name, value) in headers {
        request = request.header(*name, value);
    }
    request.call()
}

/// The scheme's own variable comes first, as in curl.
fn proxy_for(uri: &Uri, is_plain: bool, progress: &dyn Progress) -> Option<Proxy> {
    if Proxy::try_from_env()?.is_no_proxy(uri) {
        return None;
    }
    let [own, other] =
        if is_plain { ["http_proxy", "https_proxy"] } else { ["https_proxy", "http_proxy"] };
    let names =
        [own, "all_proxy", other].into_iter().flat_map(|name| [name.into(), name.to_uppercase()]);
    let mut proxies = names.filter_map(|name: String| Proxy::new(&std::env::var(name).ok()?).ok());
    let usable = proxies
        .find(|proxy| matches!(proxy.protocol(), ProxyProtocol::Http | ProxyProtocol::Https));
    if usable.is_none() {
        progress.warn(
            "a SOCKS proxy cannot be used, so the download goes direct; set HTTPS_PROXY to another",
        );
    }
    usable
}

/// Trusts the system's certificates.
#[allow(deprecated, reason = "ring lacks post-quantum key exchange, but builds in seconds")]
fn config(proxy: Option<Proxy>) -> ureq::config::Config {
    let tls = TlsConfig::builder()
        .root_certs(RootCerts::PlatformVerifier)
        .unversioned_rustls_crypto_provider(Arc::new(rustls::crypto::ring::default_provider()));
    Agent::config_builder()
        .tls_config(tls.build())
        .proxy(proxy)
        .max_redirects(0)
        .http_status_as_error(false)
        .user_agent(concat!("pipeline/", env!("CARGO_PKG_VERSION")))
        .timeout_connect(Some(Duration::from_secs(30)))
        .timeout_per_read(Some(Duration::from_secs(60)))
        .build()
}

/// Puts a scheme and a host before the path of a request, which asks a proxy to pass it on.
#[derive(Debug)]
struct Forwarding(String);

#[derive(Debug)]
struct Forwarded<T> {
    inner: T,
    origin: Option<String>,
}

impl<T: Transport> Connector<T> for Forwarding {
    type Out = Forwarded<T>;

    fn connect(
        &self,
        _: &ConnectionDetails,
        chained: Option<T>,
    ) -> Result<Option<Self::Out>, Error> {
        Ok(chained.map(|inner| Forwarded { inner, origin: Some(self.0.clone()) }))
    }
}

impl<T: Transport> Transport for Forwarded<T> {
    fn buffers(&mut self) -> &mut dyn Buffers {
        self.inner.buffers()
    }

    fn transmit_output(&mut self, amount: usize, timeout: NextTimeout) -> Result<(), Error> {
        let Some(origin) = self.origin.take() else {
            return self.inner.transmit_output(amount, timeout);
        };
        let output = self.inner.buffers().output();
        let path = output[..amount].strip_prefix(b"GET ").unwrap_or_default();
        let request = [b"GET ", origin.as_bytes(), path].concat();
        output.get_mut(..request.len()).ok_or(Error::BadUri(origin))?.copy_from_slice(&request);
        self.inner.transmit_output(request.len(), timeout)
    }

    fn await_input(&mut self, timeout: NextTimeout) -> Result<bool, Error> {
        self.inner.await_input(timeout)
    }

    fn is_open(&mut self) -> bool {
        self.inner.is_open()
    }

    fn is_tls(&self) -> bool {
        self.inner.is_tls()
    }
}
