import { Injectable, NotFoundException } from '@nestjs/common';
import type { CreateUserInput, UpdateUserInput, User } from './user.js';

@Injectable()
export class UsersService {
  private readonly users: User[] = [];

  list(first: number): User[] {
    return this.users.slice(0, first);
  }

  /** One answer for each address, in their order. */
  findByEmails(emails: readonly string[]): (User | undefined)[] {
    return emails.map((email) => this.users.find((user) => user.email === email));
  }

  create(input: CreateUserInput): User {
    const user = { ...input, id: String(this.users.length + 1) };
    this.users.push(user);
    return user;
  }

  update(id: string, input: UpdateUserInput): User {
    const user = this.users.find((one) => one.id === id);
    if (!user) throw new NotFoundException();
    return Object.assign(user, input);
  }
}
