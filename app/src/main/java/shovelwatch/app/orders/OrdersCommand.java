package shovelwatch.app.orders;

import picocli.CommandLine.Command;

@Command(
        name = "orders",
        description = "Import work orders from a CMMS, and fit the lives that they show.",
        subcommands = {ImportCommand.class, LivesCommand.class, WithdrawCommand.class})
public final class OrdersCommand {}
