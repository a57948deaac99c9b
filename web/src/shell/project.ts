/** Names the project that this tab was opened on. Another may come to be served at the same address. */
export const PROJECT = document.documentElement.dataset.project;
