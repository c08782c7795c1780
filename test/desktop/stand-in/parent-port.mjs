// Gives a forked Node process the `parentPort` of a utility process, which keeps messages until they are listened for.
const first = new Promise((resolve) => process.once('message', resolve))

process.parentPort = {
  postMessage: (message) => process.send(message),
  on(_name, listener) {
    first.then((data) => {
      process.on('message', (later) => listener({ data: later, ports: [] }))
      listener({ data, ports: [] })
    })
  },
}
process.on('disconnect', () => process.exit(1))
