// @ts-check
// A page that the back button brings out of the browser's memory may say what is no longer so.
"use strict";

addEventListener("pageshow", (event) => {
  if (event.persisted && !document.querySelector(".unsaved")) location.reload();
});
