from touchstone_lark.cli import run

if __name__ == "__main__":
    run()
