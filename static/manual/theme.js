// Gives the manual the colours and the size that were chosen in the page, which stores them as classes.
// It runs before anything is drawn, so the other theme never shows.

function followPage() {
  try {
    document.documentElement.className = localStorage.getItem("dpop-explorer.look") ?? "";
  } catch {
    // Storage is blocked, so the system's theme stays.
  }
}

followPage();
addEventListener("storage", followPage);
