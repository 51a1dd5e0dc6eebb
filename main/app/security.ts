// The window gets no network, no permissions, no navigation and no other windows.
import { app, protocol, session } from 'electron';
import { ORIGIN, SCHEME, servePage } from './page-server.ts';

export function hardenBeforeReady(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
  // Neither a content policy nor webRequest covers DNS prefetching.
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  app.on('web-contents-created', (_event, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.setWebRTCIPHandlingPolicy('disable_non_proxied_udp');
    const refuse = (event: { preventDefault(): void }): void => {
      event.preventDefault();
    };
    contents.on('will-navigate', refuse).on('will-frame-navigate', refuse).on('will-attach-webview', refuse);
  });
}

export function hardenSession(): void {
  const { defaultSession } = session;
  protocol.handle(SCHEME, (request) => servePage(new URL(request.url).pathname));
  defaultSession.webRequest.onBeforeRequest(({ url }, respond) => {
    respond({ cancel: !url.startsWith(`${ORIGIN}/`) });
  });
  defaultSession.setPermissionRequestHandler((_contents, _permission, respond) => {
    respond(false);
  });
  defaultSession.setPermissionCheckHandler(() => false);
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.on('will-download', (event) => {
    event.preventDefault();
  });
}
