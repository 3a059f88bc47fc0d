//! Downloads, against servers that each test starts on loopback.

use crate::server::{Server, reply};
use crate::support::*;

#[test]
fn a_download_follows_redirects_retries_and_records_its_checksum() {
    let server = Server::start(|request, number| match number {
        0 => reply("503 Service Unavailable", "", ""),
        _ if request.starts_with("GET /old") => reply("302 Found", "Location: /new\r\n", ""),
        _ => reply("200 OK", "", "#Tail\tHead\na\tb\n"),
    });
    let project = Project::new();
    let report = project.json(&format!("ingest {}/old/small.txt", server.address));
    assert_eq!((&report["release"], &report["hyperedges"]), (&"small".into(), &1.into()));
    let digest: String = <sha2::Sha256 as sha2::Digest>::digest("#Tail\tHead\na\tb\n")
        .iter()
        .map(|b| format!("{b:02x}"))
        .collect();
    assert_eq!(project.sql("SELECT sha256 FROM release_inputs"), [digest]);

    project.ok(&format!("ingest {}/old/small.txt", server.address));
    assert_eq!(server.requests().len(), 3, "the second ingest comes from the cache");
}

#[test]
fn a_cached_file_is_used_only_while_it_is_current() {
    let server = Server::start(|request, number| match number {
        0 => reply("200 OK", "ETag: \"1\"\r\n", table(["a>b"])),
        1 if request.to_lowercase().contains("if-none-match: \"1\"") => {
            reply("304 Not Modified", "", "")
        }
        _ => reply("200 OK", "ETag: \"2\"\r\n", table(["a>c"])),
    });
    let project = Project::new();
    for expected in ["a>b", "a>b", "a>c"] {
        project.ok(&format!("ingest {}/x", server.address));
        assert_eq!(project.network(), [expected]);
    }
}

#[test]
fn a_partial_download_is_never_ingested() {
    let server = Server::start(|_, _| {
        let whole = reply("200 OK", "", table(["a>b", "b>c"]));
        whole[..whole.len() - "b\tc\tNone\tNone\tr2\n".len()].to_vec()
    });
    let project = Project::new();
    project.refuses(&format!("ingest {}/x", server.address), "failed 4 times");
    assert!(project.list("cache/pipeline").is_empty() && !project.path("pipeline.db").exists());
}

#[test]
fn errors_and_error_pages_are_not_cached() {
    let server = Server::start(|_, number| match number {
        0 => reply("404 Not Found", "", ""),
        1 => reply("200 OK", "", "<html>Please log in</html>"),
        _ => reply("200 OK", "", EXAMPLE),
    });
    let (project, line) = (Project::new(), format!("ingest {}/x", server.address));
    project.refuses(&line, "404");
    project.refuses(&line, "web page");
    project.ok(&line);
}

#[test]
fn database_names_use_the_configured_addresses() {
    let server = Server::start(|_, _| reply("200 OK", "", gzipped(EXAMPLE)));
    let (project, url) = (Project::new(), &server.address);
    let config = format!(
        "[downloads]\nreactome = '{url}/now'\nreactome-release = '{url}/{{N}}/zip'\nnci-pid = '{url}/pid'\ncache = 'kept'"
    );
    project.write("pipeline.toml", config);
    for name in ["reactome", "reactome@88", "nci-pid"] {
        assert_eq!(project.json(&format!("ingest {name}"))["release"], name);
    }
    let paths: Vec<_> = server
        .requests()
        .iter()
        .map(|request| request.split(' ').nth(1).unwrap().to_owned())
        .collect();
    assert_eq!(paths, ["/now", "/88/zip", "/pid"]);
    assert_eq!(project.list("kept").len(), 6);
}

#[test]
fn a_proxy_from_the_environment_is_used() {
    let [origin, proxy] = [(); 2].map(|()| Server::start(|_, _| reply("200 OK", "", EXAMPLE)));
    let project = Project::new();
    let output = finish(
        project.command(&format!("ingest {}/x", origin.address)).env("HTTP_PROXY", &proxy.address),
    );
    assert_eq!(output.code, 0, "{}", output.err);
    assert_eq!((origin.requests().len(), proxy.requests().len()), (0, 1));
}

#[test]
fn a_good_cached_file_survives_trouble_but_never_hides_a_newer_one() {
    let server = Server::start(|_, number| match number {
        0 => reply("200 OK", "ETag: 1\r\n", table(["a>b"])),
        1 => reply("200 OK", "", "<html>Back soon</html>"),
        2 => reply("200 OK", "ETag: 2\r\n", table(["a>c"]))[..80].to_vec(),
        _ => reply("200 OK", "ETag: 2\r\n", table(["a>c"])),
    });
    let project = Project::new();
    for expected in ["a>b", "a>b", "a>c"] {
        project.ok(&format!("ingest {}/x", server.address));
        assert_eq!(project.network(), [expected]);
    }
}

#[test]
fn plain_http_is_forwarded_without_a_tunnel_and_socks_is_passed_over() {
    let [origin, proxy] = [(); 2].map(|()| Server::start(|_, _| reply("200 OK", "", EXAMPLE)));
    let mut project = Project::new();
    let with_login = proxy.address.replace("//", "//me:secret@");
    let line = format!("ingest {}/x?v=1", origin.address);
    let output = finish(
        project
            .command(&line)
            .env("all_proxy", origin.address.replace("http", "socks5"))
            .env("HTTPS_PROXY", with_login),
    );
    assert_eq!(output.code, 0, "{}", output.err);
    let request = &proxy.requests()[0];
    assert!(
        request.starts_with(&format!("GET {}/x?v=1 HTTP", origin.address))
            && request.contains("bWU6c2VjcmV0"),
        "{request}"
    );

    project = Project::new();
    finish(project.command(&line).env("http_proxy", &proxy.address).env("no_proxy", "127.0.0.1"));
    assert_eq!((origin.requests().len(), proxy.requests().len()), (1, 1));
}

#[test]
fn a_busy_server_is_waited_for_and_a_cut_transfer_resumes() {
    let server = Server::start(|request, number| {
        let whole = table(["a>b", "b>c"]);
        let from = request
            .to_lowercase()
            .split("range: bytes=")
            .nth(1)
            .map(|rest| rest.split('-').next().unwrap().parse::<usize>().unwrap());
        match (number, from) {
            (0, _) => reply("429 Too Many Requests", "Retry-After: 2\r\n", ""),
            (_, None) => reply("200 OK", "ETag: \"1\"\r\n", &whole)
                .split_last_chunk::<9>()
                .unwrap()
                .0
                .to_vec(),
            (_, Some(from)) => reply(
                "206 Partial Content",
                &format!("Content-Range: bytes {from}-{}/{}\r\n", whole.len() - 1, whole.len()),
                &whole[from..],
            ),
        }
    });
    let project = Project::new();
    assert!(project.run(&format!("ingest {}/x", server.address)).err.contains("again in 2 s"));
    assert_eq!((project.network(), server.requests().len()), (vec!["a>b".into(), "b>c".into()], 3));

    let closed =
        Server::start(|_, _| reply("503 Service Unavailable", "Retry-After: 7200\r\n", ""));
    project.refuses(&format!("ingest {}/x", closed.address), "120 minutes");
}

#[test]
fn a_refusal_falls_back_on_the_cached_file() {
    let server = Server::start(|_, number| match number {
        0 => reply("200 OK", "ETag: 1\r\n", table(["a>b"])),
        _ => reply("403 Forbidden", "", ""),
    });
    let (project, line) = (Project::new(), format!("ingest {}/x", server.address));
    project.ok(&line);
    let output = project.run(&line);
    assert!(
        output.code == 0 && output.err.contains("403") && output.err.contains("cached"),
        "{}",
        output.err
    );
}
