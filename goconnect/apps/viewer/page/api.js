// Calls to the local server. A failure becomes an Error with the server's one line.

async function post(path, body) {
  const response = await fetch(path, { method: "POST", body }).catch(() => {
    throw new Error("The viewer's server does not answer.");
  });
  if (!response.ok) throw new Error((await response.json()).error);
  return response;
}

export const startingFile = async () => (await fetch("/api/start")).blob();
export const ask = async (request) => (await post("/api/ask", JSON.stringify(request))).json();
export const readGame = async (file, game) => (await post(`/api/game?game=${game}`, file)).json();
export const annotate = async (file, game) => (await post(`/api/annotate?game=${game}`, file)).blob();
export const review = async (file, game, fast) =>
  (await post(`/api/review?game=${game}${fast ? "&fast" : ""}`, file)).json();
