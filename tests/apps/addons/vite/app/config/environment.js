const meta = document.querySelector('meta[name="launchpad/config/environment"]');

export default JSON.parse(decodeURIComponent(meta.content));
