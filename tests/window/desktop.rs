//! A desktop of one test's own: a display, a window manager, a home folder and a clipboard.

use std::{
    ffi::OsStr,
    fs,
    io::{BufRead, BufReader, Write},
    os::unix::{ffi::OsStrExt, fs::FileExt, process::CommandExt},
    path::{Path, PathBuf},
    process::{Child, Command, Stdio},
};

use image::{Rgb, RgbImage};
use matinee_tests::{PASSPHRASE, cli::Run, eventually, holds, program, until};
use tempfile::TempDir;

/// A process and all that it starts, killed when dropped.
pub struct Family(Child);

impl Family {
    pub fn start(command: &mut Command) -> Self {
        Self(command.process_group(0).spawn().unwrap_or_else(|error| panic!("{command:?}: {error}")))
    }

    pub fn has_ended(&mut self) -> bool {
        self.0.try_wait().unwrap().is_some()
    }

    fn first_line(&mut self) -> String {
        BufReader::new(self.0.stdout.as_mut().unwrap()).lines().next().unwrap().unwrap()
    }

    fn feed(mut self, input: &[u8]) -> Self {
        self.0.stdin.take().unwrap().write_all(input).unwrap();
        self
    }
}

impl Drop for Family {
    fn drop(&mut self) {
        let _ = Command::new("sh").args(["-c", &format!("kill -9 -{}", self.0.id())]).status();
        let _ = self.0.wait();
    }
}

pub struct Desktop {
    running: Vec<Family>,
    display: String,
    bus: String,
    home: TempDir,
    pub is_dark: bool,
}

impl Desktop {
    /// It has no keychain.
    pub async fn start() -> Self {
        let (mut xvfb, home) = (Command::new("Xvfb"), tempfile::tempdir().unwrap());
        xvfb.args(["-displayfd", "1", "-screen", "0", "2000x1200x24", "-nolisten", "tcp", "-noreset", "-fbdir"])
            .arg(home.path());
        let mut xvfb = Family::start(xvfb.stdout(Stdio::piped()).stderr(Stdio::null()));
        let display = format!(":{}", xvfb.first_line());
        let bus = format!("unix:path={}/no-bus", home.path().display());
        let mut desktop = Self { running: vec![xvfb], display, bus, home, is_dark: false };
        desktop.running.push(Family::start(&mut desktop.command("openbox")));
        until("a window manager runs", async || desktop.output("xdotool", &["get_num_desktops"]).is_some()).await;
        desktop
    }

    pub async fn with_keychain(mut self) -> Self {
        // A bus that starts no services by itself.
        let settings = r#"<busconfig><listen>unix:tmpdir=/tmp</listen>
            <policy context="default"><allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/></policy>
            </busconfig>"#;
        let mut bus = self.command("dbus-daemon");
        bus.arg("--config-file").arg(self.file("bus.conf", settings.as_bytes())).arg("--print-address");
        let mut bus = Family::start(bus.stdout(Stdio::piped()));
        self.bus = bus.first_line();
        let mut keyring = self.command("gnome-keyring-daemon");
        keyring.args(["--foreground", "--unlock", "--components=secrets"]).stdin(Stdio::piped());
        self.running.extend([bus, Family::start(&mut keyring).feed(b"login")]);
        until("the keychain opens", async || self.output("secret-tool", &["search", "any", "thing"]).is_some()).await;
        self
    }

    /// On a desktop with a keychain. Gives the file to which the title of each is added.
    pub async fn show_notifications(&mut self) -> PathBuf {
        let (shown, mut server) = (self.file("notifications", b""), self.command("/usr/bin/python3"));
        server.args(["-c", include_str!("notification_server.py")]).arg(&shown).stdout(Stdio::piped());
        let mut server = Family::start(&mut server);
        assert_eq!(server.first_line(), "listening");
        self.running.push(server);
        shown
    }

    /// With nothing of the developer's own session, and limited to loopback.
    pub fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = Command::new(program);
        command.env_clear().env("PATH", std::env::var_os("PATH").unwrap()).env("LANG", "C.UTF-8");
        command.env("HOME", self.home.path()).env("XDG_RUNTIME_DIR", self.home.path());
        command.env("DISPLAY", &self.display).env("DBUS_SESSION_BUS_ADDRESS", &self.bus).env("NO_AT_BRIDGE", "1");
        command.env("MATINEE_NETWORK", "loopback").env("MATINEE_PROFILE", self.profile());
        command.envs(self.is_dark.then_some(("GTK_THEME", "Adwaita:dark")));
        command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
        command
    }

    /// On this desktop's profile. It must succeed.
    pub async fn run_cli(&self, arguments: &[&str], input: &[u8]) {
        let mut command = tokio::process::Command::from(self.command(program("matinee-cli")));
        command.env("MATINEE_PASSPHRASE", PASSPHRASE).args(arguments).stdin(Stdio::piped());
        Run::of(&mut command, input).await.lines(0);
    }

    /// What the program printed, if it succeeded.
    pub fn output(&self, program: &str, arguments: &[&str]) -> Option<String> {
        let output = self.command(program).args(arguments).stdout(Stdio::piped()).output().unwrap();
        output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().to_owned())
    }

    pub fn xdotool(&self, arguments: &[&str]) {
        assert!(self.output("xdotool", arguments).is_some(), "xdotool {arguments:?}");
    }

    pub fn profile(&self) -> PathBuf {
        self.home.path().join("profile")
    }

    /// The folders in `/proc` of the programs on this desktop whose names start so.
    pub fn processes(&self, names: &[&str]) -> Vec<PathBuf> {
        let is_wanted = |process: &PathBuf| {
            let name = fs::read_to_string(process.join("comm")).unwrap_or_default();
            names.iter().any(|wanted| name.starts_with(wanted))
                && holds(&fs::read(process.join("environ")).unwrap_or_default(), self.profile().as_os_str().as_bytes())
        };
        fs::read_dir("/proc").unwrap().flatten().map(|entry| entry.path()).filter(is_wanted).collect()
    }

    pub fn file(&self, name: &str, bytes: &[u8]) -> PathBuf {
        let path = self.home.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, bytes).unwrap();
        path
    }

    /// Gives the keyboard to the window with this title, once there is one.
    pub async fn activate(&self, title: &str) -> String {
        let search = ["search", "--onlyvisible", "--name", &format!("^{title}$")];
        let id = eventually(&format!("a window named {title}"), async || self.output("xdotool", &search)).await;
        self.xdotool(&["windowactivate", "--sync", &id]);
        id
    }

    /// A window's x, y, width and height.
    pub fn place(&self, id: &str) -> [u32; 4] {
        let said = self.output("xwininfo", &["-id", id]).unwrap();
        let value =
            |name| said.lines().find_map(|line| line.trim().strip_prefix(name)).unwrap().trim().parse().unwrap();
        ["Absolute upper-left X:", "Absolute upper-left Y:", "Width:", "Height:"].map(value)
    }

    /// What the screen shows there, from the XWD file that Xvfb draws into.
    pub fn look(&self, [x, y, width, height]: [u32; 4]) -> RgbImage {
        let screen = fs::File::open(self.home.path().join("Xvfb_screen0")).unwrap();
        let header = |place: u64| {
            let mut field = [0; 4];
            screen.read_exact_at(&mut field, 4 * place).unwrap();
            u32::from_be_bytes(field)
        };
        let (start, line) = (header(0) + 12 * header(19), header(12));
        let mut lines = vec![0; (line * height) as usize];
        screen.read_exact_at(&mut lines, (start + line * y).into()).unwrap();
        RgbImage::from_fn(width, height, |across, down| {
            Rgb([2, 1, 0].map(|byte| lines[(line * down + 4 * (x + across) + byte) as usize]))
        })
    }

    /// Types a path into the dialog with this title.
    pub async fn choose_file(&self, title: &str, path: &Path) {
        self.activate(title).await;
        self.xdotool(&["key", "ctrl+l", "ctrl+a", "type", path.to_str().unwrap()]);
        self.xdotool(&["sleep", "0.5", "key", "Return"]);
    }

    pub async fn copy(&self, mime: &str, bytes: &[u8]) -> Family {
        let mut xclip = self.command("xclip");
        xclip.args(["-quiet", "-selection", "clipboard", "-target", mime]).stdin(Stdio::piped());
        let owner = Family::start(&mut xclip).feed(bytes);
        let offered = || self.output("xclip", &["-selection", "clipboard", "-target", "TARGETS", "-out"]);
        until("the clipboard is filled", async || offered().is_some_and(|targets| targets.contains(mime))).await;
        owner
    }

    /// Another program's window with these files, and the mouse pressed on it.
    pub async fn pick_up(&self, files: &[PathBuf]) -> Family {
        // The system's Python is the one with PyGObject.
        let mut source = self.command("/usr/bin/python3");
        let source = Family::start(source.args(["-c", include_str!("drag_source.py")]).args(files));
        let id = self.activate("Drag source").await;
        self.xdotool(&["mousemove", "--window", &id, "20", "20", "sleep", "0.2", "mousedown", "1"]);
        source
    }
}
