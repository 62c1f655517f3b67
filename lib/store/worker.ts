import { answerQuestions } from '#platform/threads';
import { storeMonth } from './store-month.js';

// A worker thread. It answers each order with its outcome.
answerQuestions(storeMonth);
