//! Starts the command that the page names.
//!
//! In a release build Tauri's own handler spawns each async command as a task of its own type, which compiles Tokio's
//! task machinery once for every command. Here the futures are boxed, so all share one copy.

use std::{pin::Pin, slice};

use matinee_core::Failure;
use tauri::{
    Wry,
    ipc::{
        CommandArg, CommandItem, CommandMetadata, Invoke, InvokeError, InvokeMessage, InvokeResponseBody, IpcResponse,
    },
    utils::acl::resolved::ResolvedCommand,
};

/// Defines `dispatch`, for Tauri, and `signatures`, for the bindings. A command that is not async is `on main_thread`.
macro_rules! commands {
    ($($module:ident::$command:ident $(on $thread:ident)?,)*) => {
        /// False if there is no such command.
        pub fn dispatch(invoke: tauri::ipc::Invoke) -> bool {
            let start: fn(tauri::ipc::Invoke) -> bool = match invoke.message.command() {
                $(stringify!($command) => $crate::commands::dispatch::starter!($module::$command $(on $thread)?),)*
                _ => return false,
            };
            start(invoke)
        }

        // This brings Tauri's handler with it, so a release must leave it out.
        #[cfg(debug_assertions)]
        fn signatures() -> tauri_specta::Commands<tauri::Wry> {
            tauri_specta::collect_commands![$($module::$command),*]
        }
    };
}

macro_rules! starter {
    ($module:ident::$command:ident on main_thread) => {
        tauri::generate_handler![$module::$command]
    };
    ($module:ident::$command:ident) => {
        |invoke| {
            use $crate::commands::dispatch::{AsyncCommand, spawn};
            spawn(invoke, tauri::command_metadata!($module::$command), |arguments| $module::$command.begin(arguments));
            true
        }
    };
}

pub(super) use {commands, starter};

type Work<'a, T, E> = Pin<Box<dyn Future<Output = Result<T, E>> + Send + 'a>>;
type Reply<'a> = Work<'a, InvokeResponseBody, InvokeError>;

pub fn spawn(invoke: Invoke, command: CommandMetadata, begin: fn(Arguments<'_>) -> Result<Reply<'_>, InvokeError>) {
    let Invoke { message, resolver, acl } = invoke;
    resolver.respond_async_serialized(async move {
        begin(Arguments { command: command.name, keys: command.arguments.iter(), message: &message, acl: &acl })?.await
    });
}

/// What the page sent and what Tauri supplies, in the order of the command's parameters.
pub struct Arguments<'a> {
    command: &'static str,
    keys: slice::Iter<'static, &'static str>,
    message: &'a InvokeMessage,
    acl: &'a Option<Vec<ResolvedCommand>>,
}

impl<'a> Arguments<'a> {
    fn next<T: CommandArg<'a, Wry>>(&mut self) -> Result<T, InvokeError> {
        let key = self.keys.next().expect("Tauri lists a key for every parameter");
        T::from_command(CommandItem { plugin: None, name: self.command, key, message: self.message, acl: self.acl })
    }
}

/// An async function that gives the core's `Result`, with as many parameters as are listed below.
pub trait AsyncCommand<'a, Parameters> {
    fn begin(self, arguments: Arguments<'a>) -> Result<Reply<'a>, InvokeError>;
}

macro_rules! async_command {
    ($($parameter:ident),+) => {
        impl<'a, Function, Running, Output, $($parameter),+> AsyncCommand<'a, ($($parameter,)+)> for Function
        where
            Function: FnOnce($($parameter),+) -> Running,
            Running: Future<Output = Result<Output, Failure>> + Send + 'a,
            Output: IpcResponse + 'a,
            $($parameter: CommandArg<'a, Wry>,)+
        {
            fn begin(self, mut arguments: Arguments<'a>) -> Result<Reply<'a>, InvokeError> {
                Ok(serialise(Box::pin(self($(arguments.next::<$parameter>()?),+))))
            }
        }
    };
}

async_command!(A);
async_command!(A, B);
async_command!(A, B, C);
async_command!(A, B, C, D);
async_command!(A, B, C, D, E);
async_command!(A, B, C, D, E, F);

fn serialise<'a, T: IpcResponse + 'a>(work: Work<'a, T, Failure>) -> Reply<'a> {
    Box::pin(async move { Ok(work.await?.body()?) })
}
