//! `cargo run -p team-admin [PORT]`

use std::net::Ipv4Addr;

use tokio::net::TcpListener;

#[tokio::main]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    tracing_subscriber::fmt().init();
    let port: u16 = match std::env::args().nth(1) {
        Some(port) => port
            .parse()
            .map_err(|_| format!("{port} is not a port; usage: team-admin [PORT]"))?,
        None => 3000,
    };
    let folder = tempfile::tempdir()?;
    let app = team_admin::app(team_admin::seeded_database(folder.path()).await?);
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).await?;
    println!(
        "Open http://{}. Ctrl-C stops the demo and deletes its data.",
        listener.local_addr()?
    );
    let interrupted = async { tokio::signal::ctrl_c().await.unwrap_or_default() };
    Ok(axum::serve(listener, app)
        .with_graceful_shutdown(interrupted)
        .await?)
}
