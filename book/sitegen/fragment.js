// JupyterLite drops the fragment of its address as it opens a notebook. This hands it to the notebook, which scrolls there.
(async (fragment, path) => {
  if (!fragment || !path) return;
  const opened = () => [...(window.jupyterapp?.shell.widgets("main") ?? [])].find((each) => each.context?.path === path);
  while (!opened()) await new Promise((resolve) => setTimeout(resolve, 200));
  await Promise.all([window.jupyterapp.restored, opened().revealed]);
  opened().setFragment(fragment);
})(location.hash, new URLSearchParams(location.search).get("path"));
