import { type Theme, webDarkTheme, webLightTheme } from "@fluentui/react-components";
import { useSyncExternalStore } from "react";

const prefersDark = matchMedia("(prefers-color-scheme: dark)");

function officeBackground(): string {
  try {
    return Office.context.officeTheme.bodyBackgroundColor;
  } catch {
    // Some versions of Excel have no theme to give, and throw.
    return "";
  }
}

/** Office's own theme where it tells it, else the system's. High contrast is left to forced colours in CSS. */
function isDark(): boolean {
  const background = /^#?([\da-f]{2})([\da-f]{2})([\da-f]{2})$/i.exec(officeBackground());
  return background
    ? background.slice(1).reduce((sum, hex) => sum + parseInt(hex, 16), 0) < 3 * 128
    : prefersDark.matches;
}

/** Excel has no event for a change of theme, so it is looked up again when the pane gets the focus. */
function subscribe(notify: () => void): () => void {
  prefersDark.addEventListener("change", notify);
  window.addEventListener("focus", notify);
  return () => {
    prefersDark.removeEventListener("change", notify);
    window.removeEventListener("focus", notify);
  };
}

export function useTheme(): { theme: Theme; colorScheme: "dark" | "light" } {
  return useSyncExternalStore(subscribe, isDark)
    ? { theme: webDarkTheme, colorScheme: "dark" }
    : { theme: webLightTheme, colorScheme: "light" };
}
