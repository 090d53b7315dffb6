import { Injectable } from '@nestjs/common';

export interface CreateUserInput {
  email: string;
  name: string;
}

export interface User extends CreateUserInput {
  id: string;
}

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
}
