//! The one place that decides what may be contacted. It decides from the address alone, before any look-up.

use std::net::{IpAddr, SocketAddr};

use url::{Host, Url};

use crate::{Code, Failure, Result, protocol::server_address::is_loopback};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    Anywhere,
    /// `MATINEE_NETWORK=loopback`.
    Loopback,
    Practice,
    /// Only this computer, and that only where the user named it: the rule for strangers, with nothing able to leave.
    #[cfg(test)]
    GuardedLoopback,
}

/// Who named the address.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum NamedBy {
    User,
    /// An event or a server's answer, which must not steer requests into the user's own network.
    Stranger,
}

impl NamedBy {
    /// An address on one of the user's own servers counts as theirs, whoever gave it.
    pub fn of(url: &Url, own_servers: &[String]) -> Self {
        let is_own = own_servers.iter().any(|server| Url::parse(server).is_ok_and(|own| own.origin() == url.origin()));
        if is_own { Self::User } else { Self::Stranger }
    }
}

impl Reach {
    pub fn check(self, url: &Url, named_by: NamedBy) -> Result<()> {
        let ip = match url.host() {
            Some(Host::Ipv4(ip)) => Some(IpAddr::V4(ip)),
            Some(Host::Ipv6(ip)) => Some(IpAddr::V6(ip)),
            _ => None,
        };
        let is_private = is_loopback(url) || ip.is_some_and(|ip| !is_public(ip));
        let reason = match self {
            _ if !matches!(url.scheme(), "http" | "https" | "ws" | "wss") => "it is not a web address",
            Self::Loopback if !is_loopback(url) => "MATINEE_NETWORK=loopback allows only this computer",
            Self::Practice if !is_loopback(url) => "nothing leaves this computer while you practise",
            Self::Anywhere if named_by == NamedBy::Stranger && is_private => "it is on a private network",
            #[cfg(test)]
            Self::GuardedLoopback => {
                return Self::Loopback.check(url, named_by).and(Self::Anywhere.check(url, named_by));
            }
            _ => return Ok(()),
        };
        Err(Failure::new(Code::NotAllowed, format!("not contacted: {reason}")))
    }

    /// The second half of [`Self::check`], for what a name turns out to mean. Never empty.
    pub async fn resolve(self, host: &str, port: u16, named_by: NamedBy) -> std::io::Result<Vec<SocketAddr>> {
        // Asking for the name would tell the user's provider where they meant to go.
        if host.trim_end_matches('.').ends_with(".onion") {
            return Err(std::io::Error::other("it is on Tor, which needs a proxy"));
        }
        let found = tokio::net::lookup_host((host, port)).await?;
        let allowed: Vec<SocketAddr> = found.filter(|address| self.allows(address.ip(), named_by)).collect();
        if allowed.is_empty() {
            return Err(std::io::Error::other("its name leads to an address that may not be contacted"));
        }
        Ok(allowed)
    }

    pub fn allows(self, ip: IpAddr, named_by: NamedBy) -> bool {
        match self {
            Self::Anywhere => named_by == NamedBy::User || is_public(ip),
            Self::Loopback | Self::Practice => ip.to_canonical().is_loopback(),
            #[cfg(test)]
            Self::GuardedLoopback => Self::Loopback.allows(ip, named_by) && Self::Anywhere.allows(ip, named_by),
        }
    }
}

fn is_public(ip: IpAddr) -> bool {
    match ip.to_canonical() {
        IpAddr::V4(ip) => {
            let shared_by_carrier = matches!(ip.octets(), [100, 64..=127, ..]);
            let reserved = matches!(ip.octets(), [0 | 224.., ..]);
            !(ip.is_loopback() || ip.is_private() || ip.is_link_local() || shared_by_carrier || reserved)
        }
        IpAddr::V6(ip) => match ip.segments() {
            // NAT64 carries an IPv4 address in its last bits.
            [0x64, 0xFF9B, 0, 0, 0, 0, ..] => is_public(IpAddr::V4((ip.to_bits() as u32).into())),
            [first, ..] => (0x2000..0x4000).contains(&first),
        },
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    // These tests only ask the policy; nothing is contacted.
    fn allowed(reach: Reach, url: &str, named_by: NamedBy) -> bool {
        reach.check(&Url::parse(url).unwrap(), named_by).is_ok()
    }

    #[test]
    fn loopback_and_practice_allow_this_computer_alone() {
        for reach in [Reach::Loopback, Reach::Practice] {
            for url in ["ws://127.0.0.1:1", "http://127.9.9.9", "http://localhost:1", "http://[::1]"] {
                assert!(allowed(reach, url, NamedBy::Stranger), "{url}");
            }
            for url in ["wss://relay.example", "http://127.0.0.1.example", "http://localhost@a.example", "http://0"] {
                assert!(!allowed(reach, url, NamedBy::User), "{url}");
            }
        }
    }

    #[test]
    fn only_the_user_can_name_a_private_address() {
        for url in
            ["http://localhost", "http://0x7f.1", "http://10.0.0.1", "http://[::ffff:10.0.0.1]", "http://[fd00::1]"]
        {
            assert!(allowed(Reach::Anywhere, url, NamedBy::User), "{url}");
            assert!(!allowed(Reach::Anywhere, url, NamedBy::Stranger), "{url}");
        }
        assert!(allowed(Reach::Anywhere, "https://media.example", NamedBy::Stranger));
        assert!(!Reach::Anywhere.allows(IpAddr::from([127, 0, 0, 1]), NamedBy::Stranger));
        assert!(!allowed(Reach::Anywhere, "file:///etc/hosts", NamedBy::User));
    }
}
