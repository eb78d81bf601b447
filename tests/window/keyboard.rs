use matinee_tests::{pictures, until};

use crate::{desktop::Desktop, window::Window};

/// Presses Tab until what has the keyboard is called this, and checks that it shows that it has.
pub async fn tab_to(window: &Window<'_>, name: &str) {
    let script = "const element = document.activeElement;
        return [element.getAttribute('aria-label') ?? element.labels?.[0]?.innerText ?? element.innerText,
            element.matches(':focus-visible') && getComputedStyle(element).outlineStyle !== 'none']";
    until(&format!("{name} has the keyboard"), async || {
        let focused = window.script(script).await;
        let is_it = focused[0].as_str().is_some_and(|called| called.trim().starts_with(name));
        assert!(!is_it || focused[1] == true, "{name} does not show that it has the keyboard");
        if !is_it {
            // Letters that were typed before it may still be on their way.
            window.script("window.isPressed = false; addEventListener('keydown', ({ key }) => (isPressed ||= key === 'Tab'), true)").await;
            window.press(&["Tab"]);
            until("Tab arrives", async || window.script("return isPressed").await == true).await;
        }
        is_it
    })
    .await;
}

pub async fn choose(window: &Window<'_>, name: &str) {
    tab_to(window, name).await;
    window.press(&["Return"]);
}

#[tokio::test]
async fn the_main_journeys_need_no_mouse() {
    let desktop = Desktop::start().await;
    let window = Window::open(&desktop).await;
    window.sees("Welcome to Matinee").await;
    choose(&window, "Practise on this computer").await;
    choose(&window, "Leave them off").await;
    window.sees("Drop a picture").await;

    window.press(&["ctrl+o"]);
    desktop.choose_file("Add pictures", &desktop.file("lake.png", &pictures::png(300, 200))).await;
    window.field("Description of lake.png").await;
    tab_to(&window, "Description of lake.png").await;
    desktop.xdotool(&["type", "Still water"]);
    until("it is typed", async || window.value("Description of lake.png").await == "Still water").await;
    window.press(&["ctrl+Return"]);
    window.sees("Sent to 1 relay").await;

    choose(&window, "View Still water").await;
    window.find("//*[@role='dialog']").await;
    window.press(&["Escape"]);
    window.focuses("[aria-label='View Still water']").await;
    choose(&window, "Reply").await;
    window.focuses("[aria-label=Text]").await;
    desktop.xdotool(&["type", "Herons too"]);
    window.sees("Herons too").await;
    window.press(&["ctrl+Return"]);
    choose(&window, "Send now").await;
    window.find("//article[contains(., 'Herons too')]").await;

    window.press(&["alt+f", "f"]);
    window.sees("No stars yet").await;
    for (field, text) in [("Title", "Metropolis"), ("Year", "1927")] {
        tab_to(&window, field).await;
        desktop.xdotool(&["type", text]);
    }
    tab_to(&window, "Rating").await;
    window.press(&["End", "ctrl+Return"]);
    window.sees("reviewed a film").await;
    window.press(&["ctrl+3"]);
    choose(&window, "Metropolis").await;
    window.sees("People you follow").await;

    window.press(&["ctrl+f"]);
    window.focuses("input").await;
    desktop.xdotool(&["type", "herons"]);
    window.press(&["Return"]);
    window.find("//article[contains(., 'Herons too')]").await;
}
