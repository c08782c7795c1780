// Loaded into a command under test on Windows, where one program cannot send another a Ctrl+C: a signal kills outright.
// A message raises the event that the console would.
if (process.channel) {
  process.on('message', () => process.emit('SIGINT', 'SIGINT') || process.exit(130))
  process.channel.unref()
}
