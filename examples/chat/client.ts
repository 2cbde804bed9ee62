import { connect } from 'advanced-element/remote';
import { whenAnyValue } from 'advanced-element/view-model';
import './chat-room.js';
import type { ChatRoom } from './chat-room.js';
import type { Chat } from './view-models.js';

const element = document.querySelector<ChatRoom>('chat-room')!;
const status = document.querySelector('#status')!;
const show = (text: string): void => void (status.textContent = text);

const connection = connect('/live', { onError: ({ message }) => show(message) });
whenAnyValue(connection, 'state', (state) => {
  // It closes for good when the user has signed out.
  if (state === 'closed') location.reload();
  else show(state === 'reconnecting' ? 'Reconnecting. You can go on typing.' : '');
});

const { room } = element.dataset;
element.viewModel = await connection.open<Chat>('chat', room, { remember: sessionStorage });
